import { InputError } from "../../../base/errors";
import { normalized } from "../../../base/words";
import { defineAction, EVERY_KIND } from "../../../domain/actions/action";
import { listParam, pathParam } from "../../../domain/actions/param-types";
import { didYouMean } from "../../../domain/query/suggest";
import { adding, factsOfKind } from "../../../syntax/facts/allowance";
import { locateFile } from "../../../vault/one-file";
import { addContextJob, Glossary } from "../glossary";

export const addContext = defineAction({
	id: "glossary.addContext",
	title: "Add a context to abbreviations",
	params: {
		context: pathParam({
			label: "Context note",
			description: "The note in which the abbreviations are used",
		}),
		abbreviations: listParam({
			label: "Abbreviations",
			description: "The abbreviations. Write one with several meanings as BM=term",
		}),
	},
	args: ["context", "abbreviations"],
	kinds: EVERY_KIND,
	changes: () => adding(factsOfKind("property", "field")),
	async job(core, { context, abbreviations }) {
		const all = await new Glossary(core).all();
		const meanings = abbreviations.flatMap((given) => {
			const [name = "", term] = normalized(given).split(/=(.*)/s);
			const known = all.get(name) ?? [];
			if (known.length === 0)
				throw new InputError(
					`“${name}” is not a known abbreviation. ${didYouMean(name, all.keys()) ?? ""}`.trim(),
				);
			const meant = known.filter((each) => (term === undefined ? known.length === 1 : each.term === term));
			if (meant.length > 0) return meant;
			throw new InputError(
				`Name one meaning of “${name}”: ${known.map((each) => `${name}=${each.term}`).join(", ")}.`,
			);
		});
		return addContextJob(core, meanings, await locateFile(core, context));
	},
	// Its dialog asks for the meaning of each abbreviation that has several.
	offers: [],
});
