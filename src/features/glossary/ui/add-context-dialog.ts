import { InputError } from "../../../base/errors";
import { outcome, type Warning } from "../../../base/outcomes";
import { forEachPaced } from "../../../base/pacing";
import { normalized } from "../../../base/words";
import { didYouMean } from "../../../domain/query/suggest";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { selectField } from "../../../obsidian/dialogs/field-controls/control";
import { suggestValues } from "../../../obsidian/dialogs/field-controls/single-controls";
import { preview } from "../../../obsidian/dialogs/plan-dialog";
import { textField } from "../../../obsidian/widgets/form";
import { addContextJob, type Glossary, type Meaning } from "../glossary";

/** Opens the dialog with the abbreviations that the chosen notes define, or else with those that the open note uses. */
export async function openAddContextDialog(
	context: FeatureContext,
	glossary: Glossary,
	isChosen?: (path: string) => boolean,
): Promise<void> {
	const { app, core, runs } = context;
	if (!(await runs.ready())) return;
	let all = await glossary.all();
	const active = app.workspace.activeEditor;
	const initial = isChosen
		? [...all].filter(([, meanings]) => meanings.some(({ path }) => isChosen(path))).map(([name]) => name)
		: await glossary.usedIn(active?.editor?.getValue() ?? "");
	const notes: string[] = [];
	await forEachPaced(
		core.platform,
		core.index.notePaths(),
		(path) => void notes.push(path.slice(0, -".md".length)),
	);
	let note: HTMLInputElement;
	let names: HTMLInputElement;
	/** The term that the user has picked, for each abbreviation with several. */
	const picks = new Map<string, string>();
	const typedNames = (): string[] =>
		[
			...new Set(
				normalized(names.value)
					.split(",")
					.map((name) => name.trim()),
			),
		].filter(Boolean);
	const meaningsOf = (name: string): Meaning[] => {
		const meanings = all.get(name) ?? [];
		const chosen = meanings.filter(({ path }) => isChosen?.(path));
		return chosen.length > 0 ? chosen : meanings;
	};

	preview(context, {
		title: "Add a context to abbreviations",
		action: "Add the context",
		form(container, changed) {
			const value = isChosen ? "" : active?.file?.path.replace(/\.md$/, "");
			note = textField(container, "Context note", { value, onInput: changed });
			suggestValues(context, note, () => notes);
			names = textField(container, "Abbreviations, separated by commas", {
				value: initial.join(", "),
				onInput: changed,
			});
			const choices = container.createDiv("tagsmith-form tagsmith-meaning-choices");
			const drawChoices = (): void => {
				choices.empty();
				for (const name of typedNames().filter((each) => meaningsOf(each).length > 1)) {
					const options = [["", "Leave it out"], ...meaningsOf(name).map(({ term }) => [term, term])];
					const select = selectField(choices, `Meaning of ${name}`, options, () => {
						picks.set(name, select.value);
						changed();
					});
					select.value = picks.get(name) ?? "";
				}
			};
			names.addEventListener("input", drawChoices);
			drawChoices();
		},
		prompt: () =>
			note.value.trim() === "" || typedNames().length === 0
				? "Name a note and some abbreviations."
				: undefined,
		async job() {
			const file = core.index.resolveLink(note.value.trim(), "");
			if (!file) throw new InputError(`There is no note “${note.value}”.`);
			all = await glossary.all();
			const warnings: Warning[] = [];
			const meanings = typedNames().flatMap((name) => {
				const known = meaningsOf(name);
				if (known.length === 0)
					warnings.push(outcome("unknown-abbreviation", { name, hint: didYouMean(name, all.keys()) }));
				return known.filter(({ term }) => known.length === 1 || term === picks.get(name));
			});
			return { ...addContextJob(core, meanings, file), warnings };
		},
	});
}
