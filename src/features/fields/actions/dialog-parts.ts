// What the dialogs of the actions on a field share.
import { forEachPaced } from "../../../base/pacing";
import { counted } from "../../../base/words";
import type { Place, Question } from "../../../domain/actions/offer";
import { listedChoices } from "../../../domain/fields/choices";
import { fieldsIn } from "../../../domain/fields/field-names";
import { declaredDefinition } from "../../../domain/fields/resolve-definition";
import type { Core } from "../../../vault/core";
import { valuesIn } from "./jobs";
import { notesIn } from "./notes";

export function askForField(placeholder: string): Question {
	return { pick: "param", name: "field", placeholder, choices: (core) => fieldsIn(core, notesIn(core)) };
}

export function placeName(core: Core, place: Place | undefined): string {
	return counted(notesIn(core, place?.paths).length, "note");
}

/** The fields of some notes, and the values of one field. Each list is empty until it has been gathered in the background. */
export class FieldSuggestions {
	names: readonly string[] = [];
	private readonly notes: readonly string[];
	private values = { field: "", list: [] as readonly string[] };

	constructor(
		private readonly core: Core,
		place: Place | undefined,
	) {
		this.notes = notesIn(core, place?.paths);
		void fieldsIn(core, this.notes).then((names) => (this.names = names));
	}

	/** The choices that any of the notes has for the field, followed by the values that they hold. */
	valuesOf(field = ""): readonly string[] {
		if (field !== this.values.field) {
			const values = (this.values = { field, list: [] as readonly string[] });
			// A field that cannot be read has no values, and the preview says what is wrong with it.
			void this.gather(field).then(
				(list) => (values.list = list),
				() => undefined,
			);
		}
		return this.values.list;
	}

	private async gather(field: string): Promise<string[]> {
		const { core, notes } = this;
		const choices = new Set<string>();
		await forEachPaced(core.platform, notes, (path) => {
			const definition = declaredDefinition(core, path, field);
			for (const choice of (definition && listedChoices(definition)) ?? []) choices.add(choice);
		});
		return [...new Set([...choices, ...(await valuesIn(core, notes, field)).keys()])].filter(Boolean);
	}
}
