import { MarkdownView } from "obsidian";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { type Glossary, glossarySettings, type Meaning, meaningsFor } from "../glossary";

const HOVER_DELAY_MILLISECONDS = 350;
const GAP = 14;
/** Measuring the words of a longer run of text would hold up the app. */
const LONGEST_TEXT = 10_000;

export function renderMeanings(parent: HTMLElement | DocumentFragment, meanings: readonly Meaning[]): void {
	for (const { abbreviation, term, summary } of meanings) {
		const line = parent.createDiv();
		line.createEl("strong", { text: `${abbreviation}: ${term}` });
		if (summary) line.createDiv({ text: summary });
	}
}

/**
 * Finds the word under the pointer in an element's own text. It measures each word, because no API for the caret at a
 * point works in every version of the app.
 */
function textAt(element: Node, x: number, y: number): { text: string; offset: number } | undefined {
	const range = element.doc.createRange();
	for (const node of element.childNodes) {
		const text = node.nodeValue ?? "";
		for (const { 0: word, index } of text.slice(0, LONGEST_TEXT).matchAll(/[\p{L}\p{N}]+/gu)) {
			range.setStart(node, index);
			range.setEnd(node, index + word.length);
			const { left, right, top, bottom } = range.getBoundingClientRect();
			if (x >= left && x <= right && y >= top && y <= bottom) return { text, offset: index };
		}
	}
	return undefined;
}

/**
 * Shows a tooltip for the abbreviation under the pointer. It works only once the pointer stops, so that it slows down
 * neither typing nor rendering.
 */
export function showMeaningsOnHover(context: FeatureContext, glossary: Glossary): void {
	const { app, core, runs } = context;
	let timer: number | undefined;
	let tip: HTMLElement | undefined;
	const hide = (): void => {
		window.clearTimeout(timer);
		tip?.remove();
		tip = timer = undefined;
	};
	const show = async ({ target, clientX: x, clientY: y }: MouseEvent): Promise<void> => {
		const started = timer;
		const node = target as Node;
		const view = app.workspace
			.getLeavesOfType("markdown")
			.find((leaf) => leaf.view.containerEl.contains(node))?.view;
		const found = core.index.isComplete && textAt(node, x, y);
		if (!found || !(view instanceof MarkdownView)) return;
		const meanings = meaningsFor(
			core.index,
			await glossary.meaningsAt(found.text, found.offset),
			view.file?.path ?? "",
		);
		if (meanings.length === 0 || timer !== started) return;
		tip = node.doc.body.createDiv({ cls: "tagsmith-meaning", attr: { role: "tooltip" } });
		renderMeanings(tip, meanings);
		const { innerWidth, innerHeight } = node.win;
		const top = y + GAP + tip.offsetHeight < innerHeight ? y + GAP : y - GAP - tip.offsetHeight;
		tip.setCssStyles({
			left: `${Math.max(0, Math.min(x, innerWidth - tip.offsetWidth - GAP))}px`,
			top: `${top}px`,
		});
	};
	context.register(hide);
	// A hotkey never arrives as `keydown`, but a dialog that it opens takes the focus.
	for (const type of ["keydown", "focusin", "mousedown", "wheel", "mouseleave"] as const)
		context.registerDomEventEverywhere(type, hide, { passive: true });
	context.registerDomEventEverywhere("mousemove", (event) => {
		hide();
		if (core.settings.get(glossarySettings).hover && event.buttons === 0)
			timer = window.setTimeout(() => runs.attempt(() => show(event)), HOVER_DELAY_MILLISECONDS);
	});
}
