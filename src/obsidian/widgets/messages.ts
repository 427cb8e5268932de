import { counted } from "../../base/words";
import type { Skip } from "../../vault/changes/skip";
import { renderGradually } from "./gradual-list";

/** Lists warnings and skipped files. */
export function renderMessages(
	container: HTMLElement,
	{ warnings, skipped }: { warnings: readonly string[]; skipped: readonly Skip[] },
): void {
	const renderList = (lines: readonly string[], cls: string, heading?: string): void => {
		if (lines.length === 0) return;
		const box = container.createDiv({ cls: ["tagsmith-messages", cls] });
		if (heading) box.createEl("strong", { text: heading });
		renderGradually(box, lines, (parent, text) => parent.createDiv({ text }));
	};
	renderList(warnings, "tagsmith-warnings");
	renderList(
		skipped.map(({ path, reason }) => `${path}: ${reason}`),
		"tagsmith-skipped",
		`Skipped ${counted(new Set(skipped.map(({ path }) => path)).size, "file")}`,
	);
}
