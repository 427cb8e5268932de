import type * as api from "obsidian";
import { debounce } from "../base";
import type { TFile } from "../data";
import { Notice } from "../widgets";
import { mergeTexts } from "./merge";
import { EditableFileView } from "./view";

const SAVE_DELAY_MS = 2000;

export abstract class TextFileView
	extends EditableFileView
	implements Pick<api.TextFileView, "data" | "requestSave" | "save" | "getViewData" | "setViewData" | "clear">
{
	data = "";
	dirty = false;
	lastSavedData: string | null = null;
	saving = false;
	saveAgain = false;
	private readonly saveSoon = debounce(() => this.saveImmediately(), SAVE_DELAY_MS);

	requestSave = (): void => {
		this.dirty = true;
		this.saveSoon();
	};

	abstract getViewData(): string;
	abstract setViewData(data: string, clear: boolean): void;
	abstract clear(): void;

	override onload(): void {
		super.onload();
		this.registerEvent(this.app.vault.on("modify", (file: unknown) => this.onModify(file)));
	}

	override async onLoadFile(file: TFile): Promise<void> {
		this.lastSavedData = await this.app.vault.read(file);
		this.setData(this.lastSavedData, true);
	}

	override async onUnloadFile(_file: TFile): Promise<void> {
		await this.saveImmediately();
		this.lastSavedData = null;
		this.data = "";
		this.clear();
	}

	/** Saves only after an edit, so that opening a note leaves its line endings alone. */
	async saveImmediately(): Promise<void> {
		if (this.dirty) await this.save();
	}

	async save(clear = false): Promise<void> {
		const { file, lastSavedData } = this;
		this.dirty = false;
		if (!file || lastSavedData === null || this.app.vault.getFileByPath(file.path) !== file) return;
		// During another save, this returns before its own text is written.
		this.saveAgain = this.saving && !clear;
		if (this.saveAgain) return;
		const text = this.getViewData();
		if (clear) this.clear();
		if (text === lastSavedData) return;
		this.data = this.lastSavedData = text;
		this.saving = true;
		try {
			await this.app.vault.modify(file, text);
		} catch (error) {
			this.lastSavedData = lastSavedData;
			this.dirty = true;
			new Notice(`Failed to save file "${file.path}". ${String(error)}`);
			throw error;
		} finally {
			this.saving = false;
			if (this.saveAgain) void this.save();
		}
	}

	setData(data: string, clear: boolean): void {
		this.data = data;
		this.setViewData(data, clear);
	}

	async onModify(modified: unknown): Promise<void> {
		const { file, lastSavedData: base } = this;
		if (!file || modified !== file || this.saving || base === null) return;
		// The file may be gone by now. The view then keeps its text.
		const onDisk = await this.app.vault.read(file).catch(() => base);
		if (this.file !== file) return;
		if (this.lastSavedData !== base) return this.onModify(file);
		if (onDisk === base) return;
		this.lastSavedData = onDisk;
		const shown = this.getViewData();
		if (!this.dirty || shown === onDisk) return this.setData(onDisk, false);
		new Notice(`"${file.name}" has been modified externally, merging changes automatically.`);
		this.setData(mergeTexts(base, shown, onDisk), false);
	}
}
