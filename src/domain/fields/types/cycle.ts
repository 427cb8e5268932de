import { defineFieldType } from "./field-type";
import { selectType } from "./select";

/** A choice that steps to the next one at each click. */
export const cycleType = defineFieldType({
	...selectType,
	icon: () => "refresh-cw",
	options: [...selectType.options, "allowNull"],
	quickEdit: "cycle",
});
