import { type Document, isAlias } from "yaml";
import { type Edit, lineEnd, lineStart, nextLineStart } from "../../base/text";
import { Anchors } from "./anchors";
import { writeBlock, writeLines, type CollectionWriter } from "./block";
import { Comments, commentsAbove } from "./comments";
import { type Data, type DataMap, fingerprint, firstDifference, isCollection } from "./data";
import { YamlDraft } from "./draft";
import { writeFlow } from "./flow";
import { type Collection, type Entry, layoutOf } from "./layout";
import { matchItems, matchKeys, type EntryStep } from "./match";
import { yamlStyleOf, Renderer } from "./render";
import { copyOpening, openScalarOf, replaceInBlock, replaceInFlow, restyled } from "./replace";
import { formatString } from "./scalar";

/**
 * Rewrites a YAML text to have a new value. It visits the entries in their new order, and copies the text of those
 * that do not change. An instance can be used only once.
 */
export class Rewriter implements CollectionWriter {
	readonly draft: YamlDraft;
	readonly comments: Comments;
	readonly renderer: Renderer;
	private readonly anchors: Anchors;
	private readonly root: Collection | undefined;

	constructor(
		source: string,
		private readonly document: Document.Parsed,
		old: DataMap,
		eol: string,
	) {
		this.root = layoutOf(source, document, old);
		this.draft = new YamlDraft(source, eol);
		this.comments = new Comments(source, document.contents?.srcToken);
		this.renderer = new Renderer(yamlStyleOf(source, this.root));
		this.anchors = new Anchors(document);
	}

	editsTo(wanted: DataMap): Edit[] {
		const { draft, root } = this;
		const end = draft.source.length;
		if (!root) this.fillEmpty(wanted);
		else if (root.style === "block") {
			draft.copyCommentLines({ from: writeBlock(this, root, this.stepsTo(root, wanted), 0), to: end });
		} else {
			draft.copy(0, root.from);
			writeFlow(this, root, this.stepsTo(root, wanted), 0);
			draft.copy(root.to, end);
		}
		return draft.finish();
	}

	blockEntry(entry: Entry, step: EntryStep, column: number): number {
		const { draft } = this;
		const { inner, value: slot } = entry;
		const end = nextLineStart(draft.source, entry.to);
		const cursor = this.key(entry, step, false);
		this.anchors.define(slot.node, step.value);
		const steps = inner && isSameKind(inner, step.value) ? this.stepsTo(inner, step.value) : undefined;
		if (inner?.style === "flow" && steps && becomesBlock(inner, steps, this.comments))
			replaceInBlock(this, entry, step.value, cursor, column);
		else if (inner && steps && inner.style === "flow") {
			draft.copy(cursor, inner.from);
			writeFlow(this, inner, steps, column);
			draft.copy(inner.to, end);
		} else if (inner && steps?.length) {
			draft.copy(cursor, slot.opening);
			return writeBlock(this, inner, steps, slot.opening);
		} else if (this.alreadyMeans(entry, step.value)) {
			draft.copy(cursor, end);
			const open = openScalarOf(draft.source, entry, column);
			if (open) draft.endBlockScalar(open);
		} else replaceInBlock(this, entry, valueFor(entry, step), cursor, column);
		return end;
	}

	flowEntry(entry: Entry, step: EntryStep, column: number): void {
		const { draft } = this;
		const { inner, value: slot } = entry;
		const cursor = this.key(entry, step, true);
		this.anchors.define(slot.node, step.value);
		if (inner && isSameKind(inner, step.value)) {
			const steps = this.stepsTo(inner, step.value);
			draft.copy(cursor, inner.from);
			if (inner.style === "flow") writeFlow(this, inner, steps, column);
			else this.bracelessPair(inner, steps, column);
		} else if (this.alreadyMeans(entry, step.value)) draft.copy(cursor, entry.to);
		else replaceInFlow(this, entry, valueFor(entry, step), cursor, column);
	}

	/** `[a: 1]` needs braces once it has any other number of entries. */
	private bracelessPair({ entries }: Collection, steps: EntryStep[], column: number): void {
		const { draft } = this;
		const isSingle = steps.length === 1;
		if (!isSingle) draft.add("{");
		steps.forEach((step, index) => {
			if (index > 0) draft.add(", ");
			const entry = entries[step.source ?? -1];
			if (entry) this.flowEntry(entry, step, column);
			else draft.add(this.renderer.flowEntry(step.name, step.value));
		});
		if (!isSingle) draft.add("}");
	}

	/** Writes the key if it changes. Returns how far the source is dealt with. */
	private key({ from, name, key }: Entry, step: EntryStep, flow: boolean): number {
		if (!key || step.name === undefined) return from;
		if (step.name === name && this.anchors.keep(key.node)) return from;
		const place = { flow, key: true };
		copyOpening(this.draft, key, step.name, from, key.from);
		if (key.from === key.to && key.from > from) this.draft.add(" ");
		this.draft.add(restyled(key.node, step.name, place) ?? formatString(step.name, place));
		this.anchors.define(key.node, step.name);
		return key.to;
	}

	/** Whether a scalar or an alias, as written, means `value` at this point of the new text. */
	private alreadyMeans({ value: { node }, data, inner }: Entry, value: Data): boolean {
		if (isAlias(node)) return this.anchors.shadowOf(node.source, value);
		return !inner && !firstDifference(data, value);
	}

	private stepsTo({ entries, to }: Collection, wanted: Data[] | DataMap): EntryStep[] {
		if (!Array.isArray(wanted)) {
			return matchKeys(
				entries.map((entry) => [entry.name, entry.data]),
				wanted,
			);
		}
		const { source } = this.draft;
		const hasComment = (index: number): boolean => {
			const from = entries[index]?.from ?? to;
			const end = entries[index + 1]?.from ?? lineEnd(source, to);
			const above = lineStart(source, from);
			return /\s#/.test(source.slice(from, end)) || commentsAbove(source, above, 0) < above;
		};
		return matchItems(
			entries.map((entry) => entry.data),
			wanted,
			hasComment,
		);
	}

	/** The text has only comments, or a lone `null`. */
	private fillEmpty(wanted: DataMap): void {
		const { draft } = this;
		const [from = draft.source.length, to = from] = this.document.contents?.range ?? [];
		draft.copy(0, from);
		for (const [name, value] of wanted) {
			const rendered = this.renderer.blockEntry(name, value, 0);
			draft.endLine();
			draft.add(rendered.head);
			writeLines(draft, rendered);
		}
		const rest = draft.source.slice(to).search(/\S|$/);
		draft.copyCommentLines({ from: to + rest, to: draft.source.length });
	}
}

/** An alias that is written out keeps the spellings of what it stood for. */
function valueFor({ value: { node }, data }: Entry, { value }: EntryStep): Data {
	return isAlias(node) && fingerprint(data) === fingerprint(value) && !firstDifference(data, value)
		? data
		: value;
}

function isSameKind(collection: Collection, value: Data): value is Data[] | DataMap {
	return isCollection(value) && Array.isArray(value) === collection.isList;
}

/** Objects in brackets would make one long line, so they stay there only beside other entries or comments. */
function becomesBlock(
	{ entries, isList, from, to }: Collection,
	steps: readonly EntryStep[],
	comments: Comments,
): boolean {
	if (comments.within(from, to).length > 0) return false;
	if (!isList) return entries.length === 0 && steps.length > 0;
	const isNew = ({ source = -1, value }: EntryStep): boolean => {
		const entry = entries[source];
		return !entry || (!entry.inner && isCollection(value));
	};
	return (
		steps.some(({ value }) => isCollection(value)) &&
		steps.every(isNew) &&
		!entries.some(({ inner }) => inner)
	);
}
