import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { preview } from "../../../obsidian/dialogs/plan-dialog";
import { suggestTags } from "../../../obsidian/dialogs/suggestions";
import { textField } from "../../../obsidian/widgets/form";
import { tickBox } from "../../../obsidian/widgets/tick-box";
import { isWithinTag, lastSegment, tagKey } from "../../../syntax/tag-name";
import type { Job } from "../../../vault/changes/job";
import { addTagJob, plainTextJob, removeTagJob, splitNames, splitTagJob } from "../jobs";
import { propertyToTagsJob, tagToPropertyJob } from "../properties";

interface Input {
	label: string;
	value?: string;
	placeholder?: string;
	suggestsTags?: boolean;
}

interface Form {
	title: string;
	action: string;
	inputs?: readonly Input[];
	/** What to say while the first input is empty, or while `isComplete` says no. */
	prompt?: string;
	isComplete?: (first: string) => boolean;
	/** Offers to leave child tags alone. */
	asksChildren?: boolean;
	job: (typed: readonly string[], children: boolean) => Job | Promise<Job>;
}

function ask(context: FeatureContext, form: Form): void {
	const { title, action, inputs = [], prompt, isComplete = Boolean } = form;
	let fields: HTMLInputElement[] = [];
	let children: HTMLInputElement | undefined;
	const typed = (): string[] => fields.map(({ value }) => value.trim());
	preview(context, {
		title,
		action,
		form(container, onInput) {
			fields = inputs.map((input) => {
				const field = textField(container, input.label, { ...input, onInput });
				if (input.suggestsTags) suggestTags(context, field);
				return field;
			});
			if (form.asksChildren) children = tickBox(container, "Include child tags", onInput, true);
		},
		prompt: () => (isComplete(typed()[0] ?? "") ? undefined : prompt),
		job: () => form.job(typed(), children?.checked ?? true),
	});
}

function hasChildren({ core }: FeatureContext, tag: string): boolean {
	return core.index.tags.list().some(({ name }) => isWithinTag(name, tag) && tagKey(name) !== tagKey(tag));
}

export function openDelete(context: FeatureContext, tag: string): void {
	ask(context, {
		title: `Delete #${tag}`,
		action: "Delete",
		asksChildren: hasChildren(context, tag),
		job: (_, children) => removeTagJob(context.core, { tag, children }),
	});
}

export function openPlainText(context: FeatureContext, tag: string): void {
	ask(context, {
		title: `Turn #${tag} into plain text`,
		action: "Turn into text",
		asksChildren: hasChildren(context, tag),
		job: (_, children) => plainTextJob(context.core, { tag, children }),
	});
}

export function openSplit(context: FeatureContext, tag: string): void {
	ask(context, {
		title: `Split #${tag}`,
		action: "Split",
		inputs: [{ label: "New tags" }],
		prompt: "Type two or more tags, with spaces or commas between them.",
		isComplete: (names) => splitNames(names).length > 1,
		job: ([names = ""]) => splitTagJob(context.core, { tag }, splitNames(names)),
	});
}

export function openTagToProperty(context: FeatureContext, tag: string): void {
	const isParent = hasChildren(context, tag);
	// #status with its children suggests status, and so does #status/done.
	const property = isParent ? lastSegment(tag) : tag.split("/").at(-2);
	ask(context, {
		title: `Move #${tag} to a property`,
		action: "Move",
		inputs: [
			{ label: "Property", value: property },
			{ label: `Value for #${tag}`, placeholder: lastSegment(tag) },
		],
		prompt: "Type the property's name. With “tags”, the tag moves there from the text.",
		asksChildren: isParent,
		job: ([name = "", value = ""], children) =>
			tagToPropertyJob(context.core, { tag, children }, name, value),
	});
}

export function openPropertyToTags(context: FeatureContext, property: string): void {
	ask(context, {
		title: `Move “${property}” to tags`,
		action: "Move",
		inputs: [
			{ label: "Parent tag", value: property.replace(/\s+/g, "-"), placeholder: "None" },
			{ label: "Only this value", placeholder: "All values" },
		],
		job: ([parent = "", value = ""]) => propertyToTagsJob(context.core, { property, parent, value }),
	});
}

/** Files or folders, and what to call them. */
export interface Place {
	name: string;
	paths: readonly string[];
}

const TAG_INPUT = { inputs: [{ label: "Tag", suggestsTags: true }], prompt: "Type the tag." };

export function openAdd(context: FeatureContext, { name, paths }: Place): void {
	ask(context, {
		...TAG_INPUT,
		title: `Add a tag to ${name}`,
		action: "Add",
		job: ([tag = ""]) => addTagJob(context.core, tag, paths),
	});
}

export function openRemove(context: FeatureContext, { name, paths }: Place): void {
	ask(context, {
		...TAG_INPUT,
		title: `Remove a tag from ${name}`,
		action: "Remove",
		asksChildren: true,
		job: ([tag = ""], children) => removeTagJob(context.core, { tag, children, paths }),
	});
}
