import { editField } from "./edit-field";
import { insertMissing } from "./insert-missing";
import { removeField } from "./remove-field";
import { renameField } from "./rename-field";
import { setField } from "./set-field";

export const FIELD_ACTIONS = [setField, removeField, renameField, editField, insertMissing] as const;
