import { getOwn, isRecord, setOwn } from "../../../base/values";
import { define, firstOfEachName, inferDefinition } from "../../../domain/fields/definition";
import { fieldTypeOf } from "../../../domain/fields/types";
import type { ItemEdit } from "../../../syntax/fields";
import type { NestingControl } from "./control";
import { editsUnder } from "./entry";
import { yamlControl } from "./source-controls";

/** Shows the defined fields, then any others that the object has. A field that the user leaves alone is not written. */
export const objectControl: NestingControl = (parent, edited, draw) => {
	const old = isRecord(edited.value) ? edited.value : {};
	const children = firstOfEachName([
		...edited.definition.children,
		...Object.entries(old).map(([key, value]) => inferDefinition(key, value)),
	]);
	if (children.length === 0)
		return yamlControl(parent, { ...edited, definition: define(edited.definition.name, "YAML") });
	const grid = parent.createDiv("tagsmith-object");
	const parts = children.map((definition) => {
		const { name, label = name } = definition;
		const row = grid.createDiv();
		row.createSpan({ text: label });
		const [field, value] = [`${edited.field}.${name}`, getOwn(old, name)];
		const read = draw(row, { ...edited, field, definition, value, isInline: false, isRetyped: false });
		return { definition, row, read };
	});
	const shown = { ...old };
	const showApplicable = (): void => {
		for (const { definition, row, read } of parts) {
			// Only dropdowns decide which rows apply, because reading another control can fail.
			if (fieldTypeOf(definition).control === "select") setOwn(shown, definition.name, read().value);
			row.toggle(definition.when?.(shown) ?? true);
		}
	};
	if (children.some(({ when }) => when)) {
		showApplicable();
		grid.addEventListener("change", showApplicable);
	}
	return () => {
		const object = { ...old };
		const edits: ItemEdit[] = [];
		for (const { definition, read } of parts) {
			const entry = (definition.when?.(shown) ?? true) ? read() : undefined;
			if (!entry?.edits.length) continue;
			setOwn(object, definition.name, entry.value);
			edits.push(...editsUnder(definition.name, entry.edits));
		}
		return { value: edits.length > 0 ? object : edited.value, edits };
	};
};
