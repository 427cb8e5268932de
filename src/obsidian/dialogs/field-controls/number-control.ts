import { type FieldDefinition, optionOf } from "../../../domain/fields/definition";
import { valueText } from "../../../domain/fields/values";
import { addInput, type FieldControl, labelOf } from "./control";
import { valueReader } from "./single-controls";

/** A number that is short enough to be added to without rounding. */
const STEPPABLE = /^-?\d{0,9}(\.\d{1,6})?$/;
const DIRECTIONS: Record<string, number | undefined> = { ArrowUp: 1, ArrowDown: -1 };

function decimalsOf(text: string): number {
	return text.split(".")[1]?.length ?? 0;
}

/** The next number within the field's limits, with as many decimals as the number or the step has. */
function stepped(definition: FieldDefinition, text: string, direction: number): string {
	const option = (name: string, fallback: number): number => {
		const number = Number(optionOf(definition, name));
		return Number.isNaN(number) ? fallback : number;
	};
	const step = option("step", 1);
	const next = Number(text) + direction * step;
	const limited = Math.min(option("max", Infinity), Math.max(option("min", -Infinity), next));
	return limited === next
		? next.toFixed(Math.max(decimalsOf(text), decimalsOf(String(step))))
		: String(limited);
}

/** A text input, because a browser's input for numbers drops the characters that it does not like as they are typed. */
export const numberControl: FieldControl = (parent, edited) => {
	const input = addInput(parent, labelOf(edited), "text", valueText(edited.value));
	input.addEventListener("keydown", (event) => {
		const direction = DIRECTIONS[event.key];
		if (!direction || !STEPPABLE.test(input.value)) return;
		event.preventDefault();
		input.value = stepped(edited.definition, input.value, direction);
	});
	return valueReader(input, edited);
};
