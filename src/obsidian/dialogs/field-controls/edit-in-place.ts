import { Component } from "obsidian";
import { fieldTypeOf } from "../../../domain/fields/types";
import type { FeatureContext } from "../../context/feature-context";
import { SUGGESTION_CLASS } from "../typed-first";
import { addIconButton, focusFirst } from "./control";
import { type EditOptions, isSaveKey, needsNoEditor, editedFieldOf } from "./editing";
import { continueInDialog, editField } from "./field-dialog";
import { isEditedAsList } from "./value-control";
import { ValueEditor } from "./value-editor";

/** An editor inside a cell, whose content is set aside while this component is loaded. */
class CellEditor extends Component {
	private readonly box = createDiv({ cls: "tagsmith-cell-editor", attr: { tabindex: -1 } });
	private isOpen = true;
	/** How the user has ended the editing here, if they have. */
	private ending: "settled" | "to-dialog" | undefined;
	/** Where the pointer went down, for as long as it stays down. */
	private press: "inside" | "outside" | undefined;
	/** Whether the user has clicked elsewhere, and has not typed here since. */
	private isLeft = false;

	constructor(
		private readonly context: FeatureContext,
		private readonly cell: HTMLElement,
		private readonly editor: ValueEditor,
		private readonly options: EditOptions,
	) {
		super();
	}

	override onload(): void {
		const { cell, box, editor } = this;
		const content = Array.from(cell.childNodes);
		const focused = cell.doc.activeElement as HTMLElement | null;
		cell.replaceChildren(box);
		box.append(editor.element);
		addIconButton(box, "check", "Save", () => this.save());
		addIconButton(box, "x", "Cancel", () => this.settle());
		if (editor.alternatives.length > 0)
			addIconButton(box, "more-horizontal", "Choose another type", () => this.moveToDialog());
		box.append(editor.message);
		this.register(() => {
			const hasFocus = box.contains(cell.doc.activeElement);
			box.replaceWith(...content);
			if (hasFocus) focused?.focus();
		});
		// The cell and the editor around it have their own use for clicks and keys.
		for (const type of ["click", "dblclick"]) box.addEventListener(type, (event) => event.stopPropagation());
		box.addEventListener("keydown", (event) => {
			event.stopPropagation();
			if (event.key === "Escape" && !event.isComposing) this.settle();
			else if (isSaveKey(event)) void this.save();
			else return;
			event.preventDefault();
		});
		this.watchLeaving();
		focusFirst(box);
	}

	/** If the cell goes away while it holds typing that is not saved, the editor moves into a dialog. */
	override onunload(): void {
		const { context, editor, options } = this;
		this.isOpen = false;
		if (this.ending === "to-dialog") return continueInDialog(context, options, editor);
		if (this.ending === "settled" || !editor.isChanged) return options.onClose?.();
		context.runs.attempt(async () => {
			// The click that left the editor may have closed its table before the saving began.
			const isDue = editor.isSaving || (this.isLeft && !editor.hasFailed);
			const isSaved = isDue && (await editor.save());
			if (isSaved || !context.isOn) options.onClose?.();
			else continueInDialog(context, options, editor);
		});
	}

	/** Saves when the user clicks or moves the focus elsewhere. Switching to another window leaves the editor open. */
	private watchLeaving(): void {
		const { box } = this;
		const { doc, win } = box;
		const soon = (check: () => void): void => void win.setTimeout(() => this.isOpen && check());
		const leave = (): void => {
			if (!box.isConnected) this.close();
			// After a failure it takes Enter or new typing to try again, as that may replace what someone else wrote.
			else if (!this.editor.hasFailed) void this.save();
		};
		const listen = (type: "pointerdown" | "pointerup" | "pointercancel", on: (event: Event) => void): void =>
			this.registerDomEvent(doc, type, on, { capture: true });
		listen("pointerdown", ({ target }) => {
			const element = target as HTMLElement;
			this.press = box.contains(element) || element.closest(`.${SUGGESTION_CLASS}`) ? "inside" : "outside";
			this.isLeft = this.press === "outside";
		});
		// Closing moves the rows, so it waits until the click has reached what the user aimed at.
		listen("pointerup", () => {
			if (this.press === "outside") soon(leave);
			this.press = undefined;
		});
		// A touch that turns into scrolling is no click.
		listen("pointercancel", () => {
			this.press = undefined;
			this.isLeft = false;
		});
		this.registerDomEvent(box, "input", () => (this.isLeft = false));
		this.registerDomEvent(box, "focusout", () =>
			soon(() => !this.press && !box.contains(doc.activeElement) && leave()),
		);
		// A script that draws its table again removes the cell, and nothing else tells of that.
		const observer = new ResizeObserver(() => box.isConnected || soon(() => box.isConnected || this.close()));
		observer.observe(box);
		this.register(() => observer.disconnect());
	}

	private async save(): Promise<void> {
		if (await this.editor.save()) this.settle();
		else if (!this.box.isShown()) this.close();
	}

	private settle(): void {
		this.ending = "settled";
		this.close();
	}

	private moveToDialog(): void {
		this.ending = "to-dialog";
		this.close();
	}

	private close(): void {
		if (this.isOpen) (this.options.owner ?? this.context).removeChild(this);
	}
}

/**
 * Edits a value inside `cell`. Enter or a click elsewhere saves, and Esc cancels.
 * A boolean toggles and a cycle steps at once; lists and objects get the dialog.
 */
export function editInPlace(context: FeatureContext, cell: HTMLElement, options: EditOptions): void {
	const edited = editedFieldOf(context, options);
	const { definition, value } = edited;
	const isLarge = isEditedAsList(definition, value) || fieldTypeOf(definition).shape !== "scalar";
	if (isLarge || needsNoEditor(edited)) return editField(context, options);
	const editor = new CellEditor(context, cell, new ValueEditor(edited, options), options);
	// A script may ask for an editor while the feature is off.
	(options.owner ?? context).addChild(editor).load();
}
