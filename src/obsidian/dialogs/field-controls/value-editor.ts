import { causeOf } from "../../../base/errors";
import type { EditedField, ReadValue } from "./control";
import type { EditOptions } from "./editing";
import { valueControl } from "./value-control";

/** A value's control with its error line. It outlives the cell or dialog that shows it, so that typing is not lost. */
export class ValueEditor {
	readonly element = createDiv("tagsmith-value-editor");
	readonly message = createDiv({ cls: "tagsmith-error tagsmith-hint", attr: { role: "alert" } });
	private readonly read: ReadValue;
	private saving: Promise<boolean> | undefined;

	constructor(
		edited: EditedField,
		private readonly options: EditOptions,
	) {
		this.read = valueControl(this.element, edited);
	}

	get isSaving(): boolean {
		return this.saving !== undefined;
	}

	/** Whether closing the editor would lose something. Text that cannot be saved counts. */
	get isChanged(): boolean {
		try {
			return this.read() !== this.options.value;
		} catch {
			return true;
		}
	}

	/** Saves the value if it has changed. If that fails, it shows the reason and resolves to false. */
	save(): Promise<boolean> {
		return (this.saving ??= this.write().finally(() => (this.saving = undefined)));
	}

	private async write(): Promise<boolean> {
		const { options } = this;
		try {
			const value = this.read();
			if (value !== options.value || options.savesUnchanged) await options.onSave(value ?? null);
			return true;
		} catch (error) {
			this.message.setText(causeOf(error));
			return false;
		}
	}
}
