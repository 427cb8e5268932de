import { outcomeOf } from "../../base/errors";
import { describeOutcome, type Outcome, type OutcomeCode } from "../../base/outcomes";
import { detached } from "../../base/text";

/** A file that a run left alone, wholly or in part. */
export interface Skip {
	path: string;
	reason: string;
	/** A stable word for the reason. */
	code: OutcomeCode;
}

export function skipOf(path: string, cause: Outcome): Skip {
	return { path, reason: detached(describeOutcome(cause)), code: cause.code };
}

/** The skip of a file whose reading, planning or writing threw this error. */
export function skipFor(path: string, error: unknown): Skip {
	return skipOf(path, outcomeOf(error));
}
