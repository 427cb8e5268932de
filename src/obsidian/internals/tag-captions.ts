import type { App, Component } from "obsidian";
import { withoutHash } from "../../syntax/tag-name";
import { inEveryWindow } from "./windows";

/** The elements that hold a tag's name in spans. The style sheet beside this file has the same selector. */
const CAPTIONS =
	'.metadata-property[data-property-key="tags" i] .multi-select-pill-content, .tag-pane-tag .tree-item-inner > .tree-item-inner-text';

/**
 * Shows labels on the pills of the `tags` property and in the Tags view. The name stays in the element, where the app
 * and other plugins read it. Returns a way to draw them all again.
 */
export function captionTags(
	app: App,
	owner: Component,
	labelOf: (name: string) => string | undefined,
): () => void {
	const caption = (element: HTMLElement, isOn = true): void => {
		const label = isOn && element.find("span") ? labelOf(withoutHash(element.textContent)) : undefined;
		element.toggleClass("tagsmith-tag-caption", label !== undefined);
		element.setAttrs({ "data-shown": label ?? null, "data-shown-last": label?.split("/").pop() ?? null });
	};
	const bodies = new Set<HTMLElement>();
	inEveryWindow(app, owner, ({ document: { body } }, component) => {
		bodies.add(body);
		// The style sheet starts an animation on each new element. A mutation observer would also fire on every keystroke.
		component.registerDomEvent(body, "animationstart", ({ animationName, target }) => {
			if (animationName === "tagsmith-drawn") caption(target as HTMLElement);
		});
		component.register(() => {
			bodies.delete(body);
			for (const element of body.findAll(CAPTIONS)) caption(element, false);
		});
	});
	return () => bodies.forEach((body) => body.findAll(CAPTIONS).forEach((element) => caption(element)));
}
