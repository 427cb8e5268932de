import { defineAction, EVERY_KIND } from "../../../domain/actions/action";
import { fieldParam, pathParam, valueParam } from "../../../domain/actions/param-types";
import { factsChangedBy, fieldOperation } from "../../../domain/fields/jobs";
import type { Operation } from "../../../vault/changes/job";
import { locateFile } from "../../../vault/one-file";
import { GivenValues } from "./given-value";
import { checkedValue } from "./jobs";

export const setField = defineAction({
	id: "fields.set",
	title: "Set a field of a note",
	params: {
		path: pathParam(),
		field: fieldParam(),
		value: valueParam({ label: "Value", description: "Text, a number, true or false, or a [list]" }),
	},
	args: ["path", "field", "value"],
	isForOneFile: true,
	kinds: EVERY_KIND,
	changes: (core, { field }) =>
		factsChangedBy(core, [{ field, change: { kind: "set", value: null }, orInParts: true }]),
	async job(core, { path: given, field, value }) {
		const path = await locateFile(core, given);
		const checked = checkedValue(value);
		// While the vault is still being read, the classes are not known, and the operation waits for them.
		if (core.index.isComplete) await core.ready({}, []);
		const values = await GivenValues.for(core, [path], field, [value]);
		const operation: Operation = (source) => {
			const whole = values.whole(path, checked);
			const change = { kind: "set" as const, value: whole };
			const edits = fieldOperation(core, { field, change, orInParts: true, isChecked: true })(source);
			values.check(source, whole);
			return edits;
		};
		return {
			title: `Set “${field}” in ${path}`,
			steps: [{ paths: [path], operation, usesShadow: true }],
			strict: true,
		};
	},
	// The app edits a note's field with the control of its type.
	offers: [],
});
