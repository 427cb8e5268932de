import type { DataAdapter } from "obsidian";
import { decode, decodeLossily, mayBeMisread } from "../../base/encoding";
import { fileNameOf, folderOf } from "../../base/paths";
import type { Store } from "../../vault/platform";
import { LinkGuard } from "../internals/symbolic-links";

/** The plugin's folder, through Obsidian's adapter. It may be a link, but no change follows a link within it. */
export class AdapterStore implements Store {
	private readonly links: LinkGuard;

	constructor(
		private readonly adapter: DataAdapter,
		private readonly folder: string,
	) {
		this.links = new LinkGuard(adapter, folder);
	}

	async read(path: string, strictly = false): Promise<string | undefined> {
		const file = this.locate(path);
		if (!(await this.adapter.exists(file))) return undefined;
		const text = await this.adapter.read(file);
		if (!mayBeMisread(text)) return text;
		return (strictly ? decode : decodeLossily)(new Uint8Array(await this.adapter.readBinary(file)));
	}

	async write(path: string, text: string): Promise<void> {
		const file = this.locate(path);
		// The app writes in place, so the text goes to a draft first. A crash could otherwise leave half a file, which
		// would look like a damaged journal.
		const draft = text === "" ? file : `${file}.draft`;
		await this.links.check(draft);
		if (!(await this.adapter.exists(folderOf(file)))) await this.adapter.mkdir(folderOf(file));
		await this.adapter.write(draft, text);
		if (draft === file) return;
		await this.removeFile(path);
		await this.adapter.rename(draft, file);
	}

	async append(path: string, text: string): Promise<void> {
		await this.links.check(this.locate(path));
		await this.adapter.append(this.locate(path), text);
	}

	async list(folder: string): Promise<string[]> {
		if (!(await this.adapter.exists(this.locate(folder)))) return [];
		const { files, folders } = await this.adapter.list(this.locate(folder));
		return [...files, ...folders].map(fileNameOf);
	}

	async removeFile(path: string): Promise<void> {
		await this.links.checkFolderOf(this.locate(path));
		if (await this.adapter.exists(this.locate(path))) await this.adapter.remove(this.locate(path));
	}

	async removeFolder(path: string): Promise<void> {
		await this.links.check(this.locate(path));
		if (await this.adapter.exists(this.locate(path))) await this.adapter.rmdir(this.locate(path), true);
	}

	private locate(path: string): string {
		return `${this.folder}/${path}`;
	}
}
