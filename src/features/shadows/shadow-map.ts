import type { VaultIndex } from "../../vault/index/vault-index";
import { hasShadowsKey, nameKey, shadowLinks } from "./shadow-links";

export interface Shadow {
	/** The link targets as they are written, including those that lead nowhere. */
	links: readonly string[];
	targets: ReadonlySet<string>;
}

type Groups = Map<string, Set<string>>;

function addToGroup(groups: Groups, key: string, member: string): void {
	groups.set(key, (groups.get(key) ?? new Set<string>()).add(member));
}

function removeFromGroup(groups: Groups, key: string, member: string): void {
	const group = groups.get(key);
	if (group?.delete(member) && group.size === 0) groups.delete(key);
}

/** Which notes shadow which files. Empty until the index is complete; then it catches up on changes when asked. */
export class ShadowMap {
	private readonly shadows = new Map<string, Shadow>();
	private readonly byTarget: Groups = new Map();
	/**
	 * Shadow notes by the file names in their links. Creating or deleting a file of that name can change where a link
	 * leads.
	 */
	private readonly byName: Groups = new Map();
	/** The files that have gained or lost a shadow note through a change to a path. */
	private readonly moved: Groups = new Map();
	/** The paths that have changed since the last update. Undefined until the whole index has been read once. */
	private pending: Set<string> | undefined;

	constructor(private readonly index: VaultIndex) {}

	noteChange(path: string): void {
		this.pending?.add(path);
	}

	all(): ReadonlyMap<string, Shadow> {
		this.catchUp();
		return this.shadows;
	}

	shadowsOf(target: string): string[] {
		this.catchUp();
		return [...(this.byTarget.get(target) ?? [])];
	}

	affectedBy(path: string): string[] {
		return [...new Set([...(this.all().get(path)?.targets ?? []), ...(this.moved.get(path) ?? [])])];
	}

	private catchUp(): void {
		const { index, pending } = this;
		if (!pending) {
			if (!index.isComplete) return;
			this.pending = new Set();
			for (const path of index.notesWhere(hasShadowsKey)) this.relink(path);
		} else if (pending.size > 0) {
			const causes = new Map<string, string>();
			for (const path of pending) {
				causes.set(path, path);
				// A target that is still there was only edited, which moves no link.
				if (this.byTarget.has(path) && index.stat(path)) continue;
				for (const shadow of this.byName.get(nameKey(path)) ?? [])
					if (!causes.has(shadow)) causes.set(shadow, path);
			}
			pending.clear();
			for (const [shadow, cause] of causes)
				for (const target of this.relink(shadow)) addToGroup(this.moved, cause, target);
		}
	}

	/** Returns the targets that the note has gained or lost. */
	private relink(path: string): string[] {
		const old = this.shadows.get(path);
		const links = shadowLinks(this.index.record(path));
		const targets = new Set(links.flatMap((link) => this.index.resolveLink(link, path) ?? []));
		targets.delete(path);
		for (const link of old?.links ?? []) removeFromGroup(this.byName, nameKey(link), path);
		for (const target of old?.targets ?? []) removeFromGroup(this.byTarget, target, path);
		for (const link of links) addToGroup(this.byName, nameKey(link), path);
		for (const target of targets) addToGroup(this.byTarget, target, path);
		if (links.length > 0) this.shadows.set(path, { links, targets });
		else this.shadows.delete(path);
		return [...(old?.targets ?? []), ...targets].filter(
			(target) => !(old?.targets.has(target) && targets.has(target)),
		);
	}
}
