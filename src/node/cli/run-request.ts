import { InputError } from "../../base/errors";
import { describeOutcome, outcomesBeyond, type Warning } from "../../base/outcomes";
import { isList } from "../../base/values";
import { consentFor, type Request } from "../../domain/actions/actions";
import type { Params } from "../../domain/actions/param";
import type { Report, WriteOptions } from "../../vault/changes/job";
import { flagValues, type Invocation, printReport, runOptions } from "./command";
import { vaultPathOf } from "./paths";

/** The vault paths of the `--in` flags. */
export function scopeIn(invocation: Invocation): string[] | undefined {
	return flagValues(invocation, "in")?.map((given) => vaultPathOf(invocation, given));
}

/** Parameters with their paths read as the shell means them. */
export function withVaultPaths(
	invocation: Invocation,
	params: Params,
	given: Record<string, unknown>,
): Record<string, unknown> {
	const convert = (value: unknown): unknown => {
		if (isList(value)) return value.map(convert);
		return typeof value === "string" ? vaultPathOf(invocation, value) : value;
	};
	const isPath = (name: string): boolean => params[name]?.kind === "path" || params[name]?.kind === "paths";
	return Object.fromEntries(
		Object.entries(given).map(([name, value]) => [name, isPath(name) ? convert(value) : value]),
	);
}

function refusal({ verb, warnings }: { verb: string; warnings: readonly Warning[] }): InputError {
	return new InputError(`${warnings.map(describeOutcome).join(" ")} Add --yes to ${verb.toLowerCase()}.`);
}

/** Asks on a terminal about what the request needs consent for, and gives the warnings that the user has agreed to. */
async function askConsent({ core, terminal }: Invocation, request: Request): Promise<readonly Warning[]> {
	if (!terminal.ask || !request.actions.some(({ confirm }) => confirm)) return [];
	await core.ready();
	const consent = consentFor(request, (await request.job({})).warnings ?? []);
	if (!consent) return [];
	const answer = await terminal.ask(
		`${consent.warnings.map(describeOutcome).join("\n")}\n${consent.verb}? [y/N] `,
	);
	if (!/^y(es)?$/.test(answer)) throw new InputError("Nothing was changed.");
	return consent.warnings;
}

/** Runs an action or a batch with the user's consent. A tag that no note has is wrong input, if nothing else comes of it. */
export async function runRequest(
	invocation: Invocation,
	request: Request,
	more: WriteOptions = {},
): Promise<Report> {
	const { actions, flags } = invocation;
	const needsConsent = !flags.yes && !flags["dry-run"];
	const agreed = needsConsent ? await askConsent(invocation, request) : [];
	let isTagUnused = false;
	const review = (warnings: readonly Warning[]): void => {
		isTagUnused ||= warnings.some(({ code }) => code === "tag-unused");
		const consent = needsConsent ? consentFor(request, outcomesBeyond(agreed, warnings)) : undefined;
		if (consent) throw refusal(consent);
	};
	const report = await actions.run(request, { ...runOptions(invocation), ...more, review });
	if (isTagUnused && report.changed.length + report.skipped.length === 0)
		throw new InputError(`${report.warnings.join("\n")} See tagsmith tags.`);
	return report;
}

/** Runs one action within the `--in` flags, prints its report, and gives the exit code. */
export async function runAction(
	invocation: Invocation,
	id: string,
	given: Record<string, unknown>,
): Promise<number> {
	const { actions } = invocation;
	const params = withVaultPaths(invocation, actions.get(id).params, given);
	return printReport(
		invocation,
		await runRequest(invocation, actions.request(id, params, scopeIn(invocation))),
	);
}
