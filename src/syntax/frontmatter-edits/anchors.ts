import { type Document, isAlias, isNode, type Node, type ParsedNode, visit } from "yaml";
import { type Data, fingerprint, firstDifference, toData } from "./data";

/** What each anchor stands for at the point that the new text has reached. */
export class Anchors {
	private readonly values = new Map<string, Data>();

	constructor(private readonly document: Document) {}

	define(node: ParsedNode | null, value: Data): void {
		if (node?.anchor) this.values.set(node.anchor, value);
	}

	shadowOf(alias: string, value: Data): boolean {
		const known = this.values.get(alias);
		return known !== undefined && fingerprint(known) === fingerprint(value) && !firstDifference(known, value);
	}

	/**
	 * Whether a key can be copied as it is and still mean the same. If so, the anchors in it are recorded as defined.
	 */
	keep(node: ParsedNode | null): boolean {
		const defined = new Map<string, Data>();
		let meansTheSame = true;
		visit(node, (_, part) => {
			if (isAlias(part))
				meansTheSame &&= defined.has(part.source) || this.shadowOf(part.source, this.valueOf(part));
			else if (isNode(part) && part.anchor) defined.set(part.anchor, this.valueOf(part));
		});
		if (meansTheSame) for (const [name, value] of defined) this.values.set(name, value);
		return meansTheSame;
	}

	private valueOf(node: Node): Data {
		return toData(node.toJS(this.document, { maxAliasCount: -1 }));
	}
}
