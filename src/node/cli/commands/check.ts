import { InputError } from "../../../base/errors";
import { counted } from "../../../base/words";
import { vaultCheck } from "../../../features/vault-check";
import {
	describePlace,
	runChecks,
	addChecks,
	type CheckResult,
} from "../../../features/vault-check/vault-check";
import { type Command, DONE, flagValues, printJson, printLines, SKIPPED_OR_FOUND } from "../command";

function linesOf({ id, title, findings }: CheckResult): string[] {
	if (findings.length === 0) return [];
	const lines = findings.flatMap(({ message, places }) => [
		`  ${message}`,
		...places.map((place) => `    ${describePlace(place)}`),
	]);
	return [`${title} (${id})`, ...lines];
}

export const check: Command = {
	name: "check",
	args: [],
	summary: "Find near-duplicate tags, invalid frontmatter and other mistakes",
	flags: { skip: { value: "check", multiple: true, summary: "Leave this check out; may be repeated" } },
	async run(invocation) {
		const { core, flags, terminal } = invocation;
		// The switch hides the view. Here, an empty result would pass for a clean vault.
		if (!core.settings.isOn(vaultCheck.id)) addChecks(core);
		const skipped = flagValues(invocation, "skip") ?? [];
		const known = [...core.hooks.checks].map(({ id }) => id);
		const unknown = skipped.find((id) => !known.includes(id));
		if (unknown !== undefined)
			throw new InputError(`There is no check “${unknown}”. There are: ${known.join(", ")}.`);

		const results = await runChecks(core, {}, skipped);
		const findings = results.flatMap(({ id, findings: found }) =>
			found.map(({ message, places, fix }) => ({ check: id, message, places, fix: fix?.label })),
		);
		if (flags.json) printJson(invocation, findings);
		else printLines(invocation, results.flatMap(linesOf));
		terminal.say(findings.length === 0 ? "Nothing found." : `${counted(findings.length, "finding")}.`);
		return findings.length === 0 ? DONE : SKIPPED_OR_FOUND;
	},
};
