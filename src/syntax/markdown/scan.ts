import type { Sliced } from "../../base/sliced";
import { afterBom } from "../../base/text";
import { bodyStartOf, type FrontmatterBlock } from "../frontmatter/locate";
import { type Frontmatter, readProperties } from "../frontmatter/read";
import { frontmatterTags } from "../frontmatter/tags";
import { laterBlocks, locateProperties, type TemplateBlock } from "../frontmatter/template-blocks";
import { findBlockIds } from "./block-ids";
import { type Leaf, scanBlocks, type Structure } from "./blocks";
import { readCodeBlock } from "./code";
import { mayHoldFields, scanFields } from "./fields";
import { readHeading } from "./headings";
import { type Hint, HINTS } from "./hints";
import type { Mark, MarkKind, Token } from "./inline";
import type { BlockKind, Note } from "./note";
import { kindOf } from "./note-kind";
import { collectRegions } from "./regions";
import { rereadFrontmatter } from "./reread-frontmatter";
import { Tokens } from "./tokens";

/** Reads a note. Each part is worked out when it is first asked for. Never throws. */
export function scanNote(text: string): Note {
	return new ScannedNote(text);
}

/** As `scanNote`, for an edited text of `earlier`, whose YAML is not parsed again without need. */
export function rescanNote(earlier: Note, text: string): Note {
	return new ScannedNote(text, earlier);
}

/** Works out a note's costly parts ahead of their use, with pauses. */
export function* scanAhead(note: Note): Sliced<void> {
	if (note instanceof ScannedNote) yield* note.scanAhead();
}

/** Getters on the note itself, unlike those of its class, survive spreading and JSON.stringify. */
const OWN_GETTERS: PropertyDescriptorMap & ThisType<ScannedNote> = {
	frontmatter: {
		enumerable: true,
		get() {
			return this.readProperties();
		},
	},
	tags: {
		enumerable: true,
		get() {
			return this.readTags();
		},
	},
};

class ScannedNote implements Note {
	readonly frontmatterBlock: FrontmatterBlock | undefined;
	readonly bodyStart: number;
	declare readonly frontmatter: Note["frontmatter"];
	declare readonly tags: Note["tags"];
	readonly #cache: Partial<{ -readonly [Part in keyof Note]: Note[Part] }> & {
		yaml?: Frontmatter | undefined;
		structure?: Structure;
		tokens?: Tokens;
		later?: TemplateBlock[];
	} = {};

	constructor(
		readonly text: string,
		earlier?: Note,
	) {
		this.frontmatterBlock = locateProperties(text);
		this.bodyStart = bodyStartOf(text, this.frontmatterBlock);
		if (earlier) this.#cache.yaml = rereadFrontmatter(earlier, text, this.frontmatterBlock);
		Object.defineProperties(this, OWN_GETTERS);
	}

	*scanAhead(): Sliced<void> {
		yield* this.tokens.scanAll();
		for (const part of ["links", "regions", "fields"] as const) yield void this[part];
	}

	readProperties(): Note["frontmatter"] {
		return this.yaml.properties;
	}

	readTags(): Note["tags"] {
		return (this.#cache.tags ??= frontmatterTags(this.text, this.yaml.root).concat(
			this.later.flatMap((block) => frontmatterTags(this.text, readProperties(this.text, block).root)),
			this.bodyTags,
		));
	}

	get kind(): Note["kind"] {
		return (this.#cache.kind ??= kindOf(this));
	}

	get frontmatterRoot(): Note["frontmatterRoot"] {
		return this.yaml.root;
	}

	get frontmatterError(): Note["frontmatterError"] {
		return this.yaml.error;
	}

	get bodyTags(): Note["bodyTags"] {
		return (this.#cache.bodyTags ??= this.find(HINTS.tag, (token) => "name" in token));
	}

	get sections(): Note["sections"] {
		return this.structure.sections;
	}

	get blocks(): Note["blocks"] {
		return (this.#cache.blocks ??= this.structure.leaves.map(({ kind, from, to, depth }) => ({
			kind,
			from,
			to,
			depth,
		})));
	}

	get headings(): Note["headings"] {
		return (this.#cache.headings ??= this.leavesOfKind("heading").map(({ firstLine, endLine, depth }) =>
			readHeading(this.structure.lines, firstLine, endLine, depth),
		));
	}

	get listItems(): Note["listItems"] {
		return this.structure.listItems;
	}

	get codeBlocks(): Note["codeBlocks"] {
		return (this.#cache.codeBlocks ??= this.leavesOfKind("code").map(({ firstLine, endLine }) =>
			readCodeBlock(this.structure.lines, firstLine, endLine),
		));
	}

	get links(): Note["links"] {
		return (this.#cache.links ??= this.find(HINTS.link, (token) => "target" in token));
	}

	get fields(): Note["fields"] {
		return (this.#cache.fields ??= mayHoldFields(this.text)
			? scanFields(this.structure, this.inlineCode)
			: []);
	}

	get footnotes(): Note["footnotes"] {
		return this.structure.footnotes;
	}

	get footnoteReferences(): Note["footnoteReferences"] {
		return (this.#cache.footnoteReferences ??= this.marks(HINTS.footnote, "footnoteReference").map(
			({ from, to }) => ({ from, to, label: { from: from + 2, to: to - 1 } }),
		));
	}

	get blockIds(): Note["blockIds"] {
		return (this.#cache.blockIds ??= findBlockIds(this.structure));
	}

	get inlineCode(): Note["inlineCode"] {
		return (this.#cache.inlineCode ??= this.marks(HINTS.code, "inlineCode").map(({ from, to }) => ({
			from,
			to,
		})));
	}

	get emphasis(): Note["emphasis"] {
		return (this.#cache.emphasis ??= this.marks(HINTS.emphasis, "emphasis"));
	}

	get regions(): Note["regions"] {
		return (this.#cache.regions ??= collectRegions(
			this.structure,
			this.find(HINTS.region, (token) => "kind" in token),
			this.searchStart,
		));
	}

	private get yaml(): Frontmatter {
		return (this.#cache.yaml ??= readProperties(this.text, this.frontmatterBlock));
	}

	private get later(): TemplateBlock[] {
		return (this.#cache.later ??= laterBlocks(this.text, this.frontmatterBlock));
	}

	/** Where the search for the body's parts starts. A template may have some above its properties. */
	private get searchStart(): number {
		return this.frontmatterBlock && this.frontmatterBlock.from > afterBom(this.text) ? 0 : this.bodyStart;
	}

	private get structure(): Structure {
		return (this.#cache.structure ??= scanBlocks(
			this.text,
			this.frontmatterBlock ? [this.frontmatterBlock, ...this.later] : [],
		));
	}

	private get tokens(): Tokens {
		return (this.#cache.tokens ??= new Tokens(this.structure));
	}

	private leavesOfKind(kind: BlockKind): Leaf[] {
		return this.structure.leaves.filter((leaf) => leaf.kind === kind);
	}

	private find<T extends Token>(hint: Hint, isWanted: (token: Token) => token is T): T[] {
		return hint(this.text, this.searchStart) >= 0 ? this.tokens.find(hint, isWanted) : [];
	}

	private marks(hint: Hint, kind: MarkKind): Mark[] {
		return this.find(hint, (token): token is Mark => "kind" in token && token.kind === kind);
	}
}
