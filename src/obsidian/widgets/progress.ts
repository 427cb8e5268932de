import { counted, formatCount } from "../../base/words";

/** A progress bar with a label that counts files. */
export class ProgressBar {
	readonly element: HTMLElement;
	private readonly label: HTMLElement;
	private readonly bar: HTMLProgressElement;
	private shownAt = 0;

	constructor(
		parent: HTMLElement | DocumentFragment,
		private readonly title: string,
	) {
		this.element = parent.createDiv("tagsmith-progress");
		this.label = this.element.createDiv({ text: `${title}…` });
		this.bar = this.element.createEl("progress", { attr: { "aria-label": title } });
	}

	update(done: number, total: number): void {
		if (performance.now() - this.shownAt < 100) return;
		this.shownAt = performance.now();
		this.label.setText(`${this.title}: ${formatCount(done)} of ${counted(total, "file")}`);
		this.bar.max = total;
		this.bar.value = done;
	}
}
