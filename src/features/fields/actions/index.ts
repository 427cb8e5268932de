import { deleteField } from "./delete-field";
import { editField } from "./edit-field";
import { insertMissing } from "./insert-missing";
import { mapValues } from "./map-values";
import { removeField } from "./remove-field";
import { renameField } from "./rename-field";
import { setAll } from "./set-all";
import { setField } from "./set-field";

export const FIELD_ACTIONS = [
	setField,
	removeField,
	renameField,
	editField,
	insertMissing,
	setAll,
	deleteField,
	mapValues,
] as const;
