import { TypedText } from "../../domain/fields/typed-text";
import type { FeatureContext } from "../context/feature-context";
import { textField } from "../widgets/form";
import { tickBox } from "../widgets/tick-box";
import { suggestValues } from "./field-controls/single-controls";

/** Gives the mapping that has been typed. It is undefined while a row is half filled in, or repeats an old value. */
export type ReadMapping = () => Record<string, unknown> | undefined;

/** Rows that each give an old value a new one, or remove it. */
export function mappingRows(
	context: FeatureContext,
	container: HTMLElement,
	values: () => readonly string[],
	onInput: () => void,
): ReadMapping {
	const list = container.createDiv("tagsmith-mapping");
	const rows: { old: HTMLInputElement; to: HTMLInputElement; removes: HTMLInputElement }[] = [];
	const addRow = (): HTMLInputElement => {
		const row = list.createDiv();
		const old = textField(row, "Old value", { onInput });
		const to = textField(row, "New value", { onInput });
		const removes = tickBox(row, "Remove", () => {
			to.disabled = removes.checked;
			onInput();
		});
		suggestValues(context, old, values);
		suggestValues(context, to, values);
		rows.push({ old, to, removes });
		return old;
	};
	addRow();
	const add = container.createEl("button", {
		cls: "tagsmith-add-row",
		text: "Add a value",
		attr: { type: "button" },
	});
	add.addEventListener("click", () => addRow().focus());
	return () => {
		const mapping = new Map<string, unknown>();
		for (const row of rows) {
			const [old, to, removes] = [row.old.value.trim(), row.to.value.trim(), row.removes.checked];
			const hasNew = removes || to !== "";
			if (old === "" && !hasNew) continue;
			if (old === "" || !hasNew || mapping.has(old)) return undefined;
			mapping.set(old, removes ? null : new TypedText(to));
		}
		return mapping.size > 0 ? Object.fromEntries(mapping) : undefined;
	};
}
