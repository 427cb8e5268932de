import { InputError } from "../../base/errors";

/** Thrown by an operation that cannot take a change back without guessing. */
export class Conflict extends InputError {
	override name = "Conflict";
}
