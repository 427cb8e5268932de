import type { Outcome, OutcomeCode } from ".";

/** These say that something will stop working altogether. */
const GRAVE: ReadonlySet<OutcomeCode> = new Set([
	"ends-every-task",
	"query-contradicts-itself",
	"rename-breaks-field",
]);

export function isGrave({ code }: Outcome): boolean {
	return GRAVE.has(code);
}

/** The grave warnings, and then the others. Each part keeps its order. */
export function gravestFirst<Each extends Outcome>(warnings: readonly Each[]): Each[] {
	return warnings.filter(isGrave).concat(warnings.filter((warning) => !isGrave(warning)));
}
