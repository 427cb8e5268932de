import {
	describeOutcome,
	describeWarning,
	outcome,
	type OutcomeCode,
	type Warning,
} from "../../base/outcomes";
import type { Sliced } from "../../base/sliced";
import { isRecord } from "../../base/values";
import { counted } from "../../base/words";
import { renderGradually } from "./gradual-list";

/** These say that something will stop working altogether. */
const GRAVE: ReadonlySet<OutcomeCode> = new Set([
	"ends-every-task",
	"query-contradicts-itself",
	"rename-breaks-field",
]);

function isGrave({ warning }: FoldedWarning): boolean {
	return GRAVE.has(warning.code);
}

/** A warning, with the further lines of its file about which the same is said. */
export interface FoldedWarning {
	warning: Warning;
	lines: number[];
}

/** The grave warnings come first, and the others keep their order. */
export function* foldWarnings(warnings: readonly Warning[]): Sliced<FoldedWarning[]> {
	const folded = new Map<string, FoldedWarning>();
	for (const warning of warnings) {
		const params: unknown = warning.params;
		const { line, ...rest } = isRecord(params) ? params : { line: undefined };
		const key = JSON.stringify([warning.path, warning.code, rest]);
		const first = folded.get(key);
		if (!first) folded.set(key, { warning, lines: [] });
		else if (typeof line === "number") first.lines.push(line);
		yield;
	}
	const all = [...folded.values()];
	return all.filter(isGrave).concat(all.filter((each) => !isGrave(each)));
}

function renderWarning(parent: HTMLElement, folded: FoldedWarning): void {
	const { warning, lines } = folded;
	const more = lines.length > 0 ? ` ${describeOutcome(outcome("same-on-lines", { lines }))}` : "";
	parent.createDiv({ text: describeWarning(warning) + more }).toggleClass("tagsmith-grave", isGrave(folded));
}

/** Lists a preview's warnings in a low box. If they do not fit, a button says how many there are and enlarges the box. */
export function renderPlanWarnings(container: HTMLElement, warnings: readonly FoldedWarning[]): void {
	if (warnings.length === 0) return;
	const box = container.createDiv({ cls: ["tagsmith-messages", "tagsmith-warnings"] });
	renderGradually(box, warnings, renderWarning);
	const showAll = `Show ${warnings.length === 1 ? "the whole warning" : `all ${counted(warnings.length, "warning")}`}`;
	const button = container.createEl("button", { cls: "tagsmith-all-warnings", text: showAll });
	button.hide();
	button.addEventListener("click", () => {
		button.setText(box.classList.toggle("is-enlarged") ? "Show less" : showAll);
	});
	// Measuring now would lay out the whole dialog before its time.
	const observer = new ResizeObserver(() => {
		button.toggle(box.scrollHeight > box.clientHeight);
		observer.disconnect();
	});
	observer.observe(box);
}
