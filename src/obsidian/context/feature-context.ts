import type { Extension } from "@codemirror/state";
import {
	Component,
	MarkdownPreviewRenderer,
	MarkdownView,
	type App,
	type Command,
	type EditorSuggest,
	type MarkdownPostProcessor,
	type MarkdownPostProcessorContext,
	type Modal,
	type Plugin,
	type ViewCreator,
} from "obsidian";
import type { Registry } from "../../base/registry";
import { type Actions } from "../../domain/actions/actions";
import type { Summary } from "../../vault/changes/report";
import type { Core } from "../../vault/core";
import { inEveryWindow } from "../internals/windows";
import type { Runs } from "./runs";
import type { TagMenu, TagMenuItems } from "./tag-menu";

export type CodeBlockRenderer = (
	source: string,
	element: HTMLElement,
	context: MarkdownPostProcessorContext,
) => void | Promise<void>;

/** An action that the user has applied in its dialog. */
export interface AppliedAction {
	id: string;
	params: Record<string, unknown>;
	report: Summary;
}

/** What all features share. */
export interface Services {
	plugin: Plugin;
	core: Core;
	runs: Runs;
	tagMenu: TagMenu;
	actions: Actions;
	/** Called for each action that the user has applied in its dialog. */
	afterActions: Registry<(applied: AppliedAction) => void>;
}

/**
 * A feature's handle on the plugin. It is loaded while the feature is on. Its methods mirror those of `Plugin`,
 * which last until the plugin unloads, and end when the feature is switched off.
 */
export class FeatureContext extends Component {
	readonly app: App;
	readonly plugin: Plugin;
	readonly core: Core;
	readonly runs: Runs;
	readonly tagMenu: TagMenu;
	readonly actions: Actions;
	readonly afterActions: Services["afterActions"];
	isOn = false;
	/** Counts the times it was switched on or off, so that late callbacks can tell that they are late. */
	private period = 0;
	private readonly extensions: Extension[] = [];
	/** What the app offers no way to unregister is registered once, and then looked up here. */
	private readonly registered = new Set<string>();
	private readonly codeBlocks = new Map<string, CodeBlockRenderer>();
	private readonly views = new Map<string, ViewCreator>();
	private readonly modals = new Set<Modal>();

	constructor({ plugin, core, runs, tagMenu, actions, afterActions }: Services) {
		super();
		this.app = plugin.app;
		this.plugin = plugin;
		this.core = core;
		this.runs = runs;
		this.tagMenu = tagMenu;
		this.actions = actions;
		this.afterActions = afterActions;
	}

	override onload(): void {
		this.isOn = true;
	}

	override onunload(): void {
		this.isOn = false;
		this.period++;
		for (const modal of this.modals) modal.close();
		this.modals.clear();
	}

	onLayoutReady(callback: () => void): void {
		const { period } = this;
		this.app.workspace.onLayoutReady(() => period === this.period && callback());
	}

	/** Returns a way to remove the command earlier. */
	addCommand(command: Command): () => void {
		// The app puts the plugin's id in front of the one in the object that it is given.
		this.plugin.addCommand({ ...command });
		const remove = (): void => this.plugin.removeCommand(command.id);
		this.register(remove);
		return remove;
	}

	addTagMenuItems(items: TagMenuItems): void {
		this.register(this.tagMenu.items.add(items));
	}

	addStatusBarItem(): HTMLElement {
		const item = this.plugin.addStatusBarItem();
		this.register(() => item.remove());
		return item;
	}

	/** Opens a dialog that closes if the feature is switched off. */
	openModal(modal: Modal): void {
		for (const other of this.modals) if (!other.containerEl.isConnected) this.modals.delete(other);
		this.modals.add(modal);
		modal.open();
	}

	/** Listens on the document of the main window and of every pop-out. */
	registerDomEventEverywhere<Type extends keyof DocumentEventMap>(
		type: Type,
		listener: (event: DocumentEventMap[Type]) => void,
		options?: AddEventListenerOptions,
	): void {
		inEveryWindow(this.app, this, (win, life) =>
			life.registerDomEvent(win.document, type, listener, options),
		);
	}

	registerEditorExtension(extension: Extension): void {
		this.extensions.push(extension);
		if (this.isFirstTime("extensions")) this.plugin.registerEditorExtension(this.extensions);
		else this.app.workspace.updateOptions();
		this.register(() => {
			this.extensions.remove(extension);
			this.app.workspace.updateOptions();
		});
	}

	registerMarkdownPostProcessor(processor: MarkdownPostProcessor, sortOrder?: number): void {
		this.plugin.registerMarkdownPostProcessor(processor, sortOrder);
		this.register(() => MarkdownPreviewRenderer.unregisterPostProcessor(processor));
	}

	/** While the feature is off, the block shows its source. */
	registerCodeBlock(language: string, render: CodeBlockRenderer): void {
		this.codeBlocks.set(language, render);
		this.register(() => this.codeBlocks.delete(language));
		if (!this.isFirstTime(`block ${language}`)) return;
		this.plugin.registerMarkdownCodeBlockProcessor(language, (source, element, context) => {
			const current = this.codeBlocks.get(language);
			if (current) return current(source, element, context);
			element.createEl("pre").createEl("code", { text: source });
		});
	}

	registerView(type: string, create: ViewCreator): void {
		const isNew = !this.views.has(type);
		this.views.set(type, create);
		if (isNew) this.plugin.registerView(type, (leaf) => (this.views.get(type) ?? create)(leaf));
	}

	/** `create` is called once only; the suggester is silent while the feature is off. */
	registerEditorSuggest<T>(name: string, create: () => EditorSuggest<T>): void {
		if (!this.isFirstTime(`suggest ${name}`)) return;
		const suggest = create();
		const onTrigger = suggest.onTrigger.bind(suggest);
		suggest.onTrigger = (cursor, editor, file) => (this.isOn ? onTrigger(cursor, editor, file) : null);
		this.plugin.registerEditorSuggest(suggest);
	}

	/** True once per key in the plugin's life, for other registrations that cannot be taken back. */
	isFirstTime(key: string): boolean {
		return !this.registered.has(key) && !!this.registered.add(key);
	}

	/** Draws reading views again, after a change to how notes are shown. */
	rerenderNotes(): void {
		for (const { view } of this.app.workspace.getLeavesOfType("markdown")) {
			if (view instanceof MarkdownView) view.previewMode.rerender(true);
		}
	}

	/** For when the user switches the feature off. Unloading the plugin leaves them, so that they come back in place. */
	closeViews(): void {
		for (const type of this.views.keys()) this.app.workspace.detachLeavesOfType(type);
	}
}
