import { ItemView, Keymap, type WorkspaceLeaf } from "obsidian";
import { InputError } from "../../../base/errors";
import { counted, formatCount } from "../../../base/words";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { preview } from "../../../obsidian/dialogs/plan-dialog";
import { renderGradually } from "../../../obsidian/widgets/gradual-list";
import { ProgressBar } from "../../../obsidian/widgets/progress";
import type { Finding } from "../../../vault/hooks";
import { describePlace, runChecks, type CheckResult } from "../vault-check";

export const CHECK_VIEW = "tagsmith-check";
/** A longer list starts folded. */
const SHORT_LIST = 10;

export class CheckView extends ItemView {
	private checking: AbortController | undefined;

	constructor(
		leaf: WorkspaceLeaf,
		private readonly context: FeatureContext,
	) {
		super(leaf);
	}

	getViewType(): string {
		return CHECK_VIEW;
	}

	getDisplayText(): string {
		return "Vault check";
	}

	override getIcon(): string {
		return "stethoscope";
	}

	override async onOpen(): Promise<void> {
		this.contentEl.addClass("tagsmith-check");
		this.check();
	}

	override async onClose(): Promise<void> {
		this.checking?.abort();
	}

	/** Checks only when asked: a check of the whole vault after each edit would slow typing. */
	check(): void {
		const { contentEl, context } = this;
		this.checking?.abort();
		const { signal } = (this.checking = new AbortController());
		const hadFocus = contentEl.contains(contentEl.doc.activeElement);
		contentEl.empty();
		const head = contentEl.createDiv("tagsmith-check-head");
		const status = head.createDiv({ attr: { role: "status" } });
		const again = head.createEl("button", { text: "Check again" });
		again.addEventListener("click", () => this.check());
		if (hadFocus) again.focus();
		const progress = new ProgressBar(status, "Checking");
		context.runs.attempt(async () => {
			const results = await runChecks(context.core, {
				signal,
				onProgress: (done, total) => progress.update(done, total),
			});
			if (signal.aborted) return;
			const total = results.reduce((sum, { findings }) => sum + findings.length, 0);
			status.setText(total === 0 ? "Nothing found." : `${counted(total, "finding")}.`);
			for (const result of results) if (result.findings.length > 0) this.renderResult(result);
		});
	}

	private renderResult({ title, findings }: CheckResult): void {
		const section = this.contentEl.createEl("details");
		section.open = findings.length <= SHORT_LIST;
		section.createEl("summary", { text: `${title} (${formatCount(findings.length)})` });
		renderGradually(section, findings, (parent, finding) => this.renderFinding(parent, finding));
	}

	private renderFinding(parent: HTMLElement, { message, places, fix }: Finding): void {
		const { context } = this;
		const row = parent.createDiv("tagsmith-finding");
		row.createDiv({ text: message });
		const list = row.createEl(places.length > SHORT_LIST ? "details" : "div");
		if (places.length > SHORT_LIST) list.createEl("summary", { text: counted(places.length, "note") });
		renderGradually(list, places, (container, place) => {
			const link = container.createEl("a", { text: describePlace(place), href: "#" });
			link.addEventListener("click", (event) => {
				event.preventDefault();
				context.runs.attempt(() => this.openPlace(place, event));
			});
		});
		if (!fix) return;
		row.createEl("button", { text: fix.label }).addEventListener("click", () => {
			preview(context, { title: fix.label, action: "Apply", job: fix.job, onApplied: () => this.check() });
		});
	}

	private async openPlace({ path, line }: Finding["places"][number], event: MouseEvent): Promise<void> {
		const { vault, workspace } = this.app;
		const file = vault.getFileByPath(path);
		if (!file) throw new InputError(`${path} cannot be opened in Obsidian.`);
		const eState = line === undefined ? undefined : { line: line - 1 };
		await workspace.getLeaf(Keymap.isModEvent(event)).openFile(file, { active: true, eState });
	}
}
