import type * as api from "obsidian";
import { Platform, Scope, setIcon } from "../base";
import { focusableIn } from "../base/keymap";

const CLOSING_ANIMATION_MS = 100;

/** Members without `#` carry the app's own names, so a subclass that clashes with one there clashes here. */
export class Modal implements api.Modal {
	app: api.App;
	/** It has no parent, so the app's hotkeys are off while a dialog is open. */
	scope = new Scope();
	containerEl: HTMLElement = createDiv("modal-container mod-dim");
	bgEl = this.containerEl.createDiv("modal-bg");
	modalEl: HTMLElement = this.containerEl.createDiv("modal");
	headerEl = this.modalEl.createDiv("modal-header");
	titleEl: HTMLElement = this.headerEl.createDiv("modal-title");
	contentEl: HTMLElement = this.modalEl.createDiv("modal-content");
	shouldRestoreSelection = true;
	selection: { focusEl: HTMLElement | null } | null = null;
	win: Window | null = null;
	closeCallback?: () => unknown;

	constructor(app: api.App) {
		this.app = app;
		const closeButton = this.modalEl.createDiv({
			cls: "modal-close-button mod-raised clickable-icon",
			prepend: true,
		});
		setIcon(closeButton, "x");
		for (const el of [closeButton, this.bgEl]) el.addEventListener("click", () => this.close());
		this.scope.tabFocusContainerEl = this.containerEl;
		this.scope.register([], "Escape", () => {
			this.close();
			return false;
		});
	}

	open(): void {
		if (this.containerEl.parentNode) return;
		this.win = activeWindow;
		const focusEl = activeDocument.activeElement as HTMLElement | null;
		this.selection = { focusEl };
		focusEl?.blur();
		this.app.keymap.pushScope(this.scope);
		activeDocument.body.append(this.containerEl);
		void this.onOpen();
		// This comes after `onOpen`, so it wins over a `focus()` made there.
		if (Platform.isDesktop) focusableIn(this.modalEl)[0]?.focus({ preventScroll: true });
	}

	/** `onClose` runs on every call, open or not. A phone runs it after an animation. */
	close(): void {
		this.app.keymap.popScope(this.scope);
		this.containerEl.remove();
		const finish = () => {
			this.onClose();
			this.closeCallback?.();
		};
		if (Platform.isPhone) window.setTimeout(finish, CLOSING_ANIMATION_MS);
		else finish();
		if (this.shouldRestoreSelection) this.selection?.focusEl?.focus({ preventScroll: true });
		this.selection = null;
		this.win = null;
	}

	onOpen(): Promise<void> | void {}

	onClose(): void {}

	onHistoryBack(): void {
		this.close();
	}

	setTitle(title: string): this {
		this.titleEl.setText(title);
		return this;
	}

	setContent(content: string | DocumentFragment): this {
		if (typeof content === "string") this.contentEl.setText(content);
		else this.contentEl.append(content);
		return this;
	}

	setCloseCallback(callback: () => unknown): this {
		this.closeCallback = callback;
		return this;
	}
}
