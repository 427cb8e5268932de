import { causeOf } from "../../../base/errors";
import { isList } from "../../../base/values";
import { holdsList } from "../../../domain/fields/definition";
import { type ResolvedDefinition, withChosenType } from "../../../domain/fields/resolve-definition";
import { fieldTypeOf } from "../../../domain/fields/types";
import { valueText } from "../../../domain/fields/values";
import type { EditedField } from "./control";
import type { EditOptions } from "./editing";
import { type Entry, type ReadEntry, wholeEntry } from "./entry";
import { valueControl } from "./value-control";
import { ValueSaver } from "./value-saver";

/** A value's control with its error line. It outlives the cell or dialog that shows it, so that typing is not lost. */
export class ValueEditor {
	readonly element = createDiv("tagsmith-value-editor");
	readonly message = createDiv({ cls: "tagsmith-error tagsmith-hint", attr: { role: "alert" } });
	/** Whether the last attempt to save has failed, and nothing has been entered since. */
	hasFailed = false;
	private readonly saver: ValueSaver;
	private shown: EditedField;
	private readControl: ReadEntry;
	private saving: Promise<boolean> | undefined;

	constructor(
		private readonly edited: EditedField,
		private readonly options: EditOptions,
	) {
		this.saver = new ValueSaver(options);
		this.shown = edited;
		this.readControl = valueControl(this.element, edited);
		// A control raises this event itself when its choices arrive, and that is not the user trying again.
		this.element.addEventListener("input", ({ isTrusted }) => (this.hasFailed &&= !isTrusted));
		// A save has read the value already, so what was entered now would vanish when the editor closes.
		for (const type of ["beforeinput", "click"]) {
			const refuse = (event: Event): void => {
				if (!this.isSaving) return;
				event.preventDefault();
				event.stopPropagation();
			};
			this.element.addEventListener(type, refuse, { capture: true });
		}
	}

	get isSaving(): boolean {
		return this.saving !== undefined;
	}

	/** Whether closing the editor would lose something. Text that cannot be saved counts. */
	get isChanged(): boolean {
		try {
			return this.read().edits.length > 0;
		} catch {
			return true;
		}
	}

	get type(): string {
		return this.shown.definition.type;
	}

	/** The types that the user may choose from. There are none unless the field's type is a guess. */
	get alternatives(): ResolvedDefinition["alternatives"] {
		return this.edited.alternatives ?? [];
	}

	/** Draws the control of another type, and hands it what has been entered. */
	chooseType(type: string): void {
		const { edited } = this;
		const definition = withChosenType(edited.definition, type);
		const entered = this.entered();
		const isSingle = !holdsList(definition) && fieldTypeOf(definition).shape === "scalar";
		const value = isSingle && isList(entered) ? valueText(entered) : entered;
		const isAsAtFirst = type === edited.definition.type && entered === edited.value;
		this.shown = isAsAtFirst ? edited : { ...edited, definition, value, isRetyped: true };
		this.element.empty();
		this.message.empty();
		this.readControl = valueControl(this.element, this.shown);
	}

	/** Saves the value if it has changed. If that fails, it shows the reason and resolves to false. */
	save(): Promise<boolean> {
		this.element.setAttr("aria-busy", true);
		return (this.saving ??= this.write().finally(() => {
			this.saving = undefined;
			this.element.removeAttribute("aria-busy");
		}));
	}

	private read(): Entry {
		const entry = this.readControl();
		return this.shown.isRetyped ? wholeEntry(this.edited.value, entry.value) : entry;
	}

	/** What the control holds. If its type refuses that, the text of its inputs. */
	private entered(): unknown {
		try {
			return this.readControl().value;
		} catch {
			const inputs = this.element.findAll("input[type=text], textarea") as HTMLInputElement[];
			const texts = inputs.map(({ value }) => value).filter(Boolean);
			return texts.length > 1 ? texts : texts[0];
		}
	}

	private async write(): Promise<boolean> {
		try {
			const entry = this.read();
			if (entry.edits.length > 0 || this.options.savesUnchanged) await this.saver.save(entry);
			return true;
		} catch (error) {
			this.hasFailed = true;
			this.message.setText(causeOf(error));
			// Below a long list, the reason would be out of sight.
			this.message.scrollIntoView({ block: "nearest" });
			return false;
		}
	}
}
