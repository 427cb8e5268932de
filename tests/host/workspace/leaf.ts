import type * as api from "obsidian";
import { setIcon, strict } from "../base";
import type { TFile } from "../data";
import { Menu } from "../widgets";
import { FILE_MENU_SECTIONS } from "./file-menu";
import type { HoverPopover } from "./hover-popover";
import { WorkspaceItem, type WorkspaceTabs } from "./items";
import { DeferredView, EmptyView, type SavedViewState } from "./placeholder-views";
import { ItemView, type State, type View } from "./view";
import type { Workspace } from "./workspace";

export type ViewState = SavedViewState & Pick<api.ViewState, "active" | "pinned">;
export type OpenViewState = Omit<api.OpenViewState, "group">;

type Implemented =
	"getViewState" | "isDeferred" | "loadIfDeferred" | "getEphemeralState" | "setEphemeralState";

export class WorkspaceLeaf
	extends WorkspaceItem
	implements Pick<api.WorkspaceLeaf, Implemented | "setPinned" | "togglePinned" | "detach" | "onResize">
{
	declare parent: WorkspaceTabs | null;
	view: View;
	hoverPopover: HoverPopover | null = null;
	pinned = false;
	activeTime = 0;
	readonly tabHeaderEl = createDiv("workspace-tab-header");
	private readonly tabInnerEl = this.tabHeaderEl.createDiv("workspace-tab-header-inner");
	readonly tabHeaderInnerIconEl = this.tabInnerEl.createDiv("workspace-tab-header-inner-icon");
	readonly tabHeaderInnerTitleEl = this.tabInnerEl.createDiv("workspace-tab-header-inner-title");
	private changing: Promise<void> | null = null;

	constructor(workspace: Workspace) {
		super(workspace, "workspace-leaf");
		this.view = new EmptyView(this);
		void this.view.open(this.containerEl);
		this.listenToTab();
		this.updateHeader();
		for (const type of ["pointerdown", "focusin"]) {
			this.containerEl.addEventListener(type, () => workspace.setActiveLeaf(this), true);
		}
		strict(this, "WorkspaceLeaf", ["setGroup", "setGroupMember"]);
	}

	leaves(): WorkspaceLeaf[] {
		return [this];
	}

	get isDeferred(): boolean {
		return this.view instanceof DeferredView;
	}

	async loadIfDeferred(): Promise<void> {
		await this.changing;
		const { type, state } = this.getViewState();
		const isKnown = this.workspace.app.viewRegistry.getViewCreatorByType(type);
		if (this.isDeferred && isKnown) await (this.changing ?? this.setViewState({ type, state }));
	}

	/** Swaps the view for a placeholder that remembers its state. */
	async defer(): Promise<void> {
		await this.open(new DeferredView(this, this.getViewState()));
	}

	async openFile(file: TFile, { state, eState, active }: OpenViewState = {}): Promise<void> {
		const type = this.workspace.app.viewRegistry.getTypeByExtension(file.extension) ?? "plain";
		active ??= this === this.workspace.activeLeaf;
		await this.setViewState({ type, state: { ...state, file: file.path }, active }, eState);
	}

	async open(view: View): Promise<View> {
		await this.view.close();
		this.view = view;
		await view.open(this.containerEl);
		this.updateHeader();
		return view;
	}

	getViewState(): ViewState {
		const { view } = this;
		const state = { type: view.getViewType(), state: view.getState() };
		return { ...state, icon: view.getIcon(), title: view.getDisplayText(), pinned: this.pinned || undefined };
	}

	/** A state that carries a title, as a saved layout does, stays deferred while the leaf is hidden. */
	async setViewState(viewState: ViewState, eState?: unknown): Promise<void> {
		// The app drops a change that arrives during another.
		if (this.changing) return;
		this.changing = this.changeView(viewState).finally(() => (this.changing = null));
		await this.changing;
		if (viewState.pinned !== undefined) this.setPinned(viewState.pinned);
		if (viewState.active) this.workspace.setActiveLeaf(this, { focus: true });
		if (eState) this.setEphemeralState(eState);
	}

	private async changeView(viewState: ViewState): Promise<void> {
		const isSameType = viewState.type === this.view.getViewType();
		const loadsDeferred = this.isDeferred && isSameType;
		if (this.isDeferred || !isSameType) await this.open(this.createView(viewState));
		await this.view.setState(viewState.state ?? {}, { history: false });
		this.updateHeader();
		// Nothing promises an event for a deferred view that has loaded.
		if (!loadsDeferred) this.workspace.onLayoutChange();
	}

	private createView(viewState: ViewState): View {
		if (viewState.type === "empty") return new EmptyView(this);
		const create = this.workspace.app.viewRegistry.getViewCreatorByType(viewState.type);
		const canWait = viewState.title !== undefined && !viewState.active && !this.isVisible();
		return create && !canWait ? create(this) : new DeferredView(this, viewState);
	}

	isVisible(): boolean {
		return this.containerEl.checkVisibility();
	}

	getEphemeralState(): State {
		return this.view.getEphemeralState();
	}

	setEphemeralState(state: unknown): void {
		this.view.setEphemeralState(state);
	}

	togglePinned(): void {
		this.setPinned(!this.pinned);
	}

	setPinned(pinned: boolean): void {
		this.pinned = pinned;
		this.trigger("pinned-change", pinned);
	}

	canNavigate(): boolean {
		return !this.pinned && (this.view.navigation || this.isDeferred);
	}

	detach(): void {
		if (!this.parent) return;
		void this.view.close();
		this.parent.removeChild(this);
		this.workspace.onLeafDetached(this);
	}

	getIcon(): string {
		return this.view.getIcon();
	}

	getDisplayText(): string {
		return this.view.getDisplayText();
	}

	onResize(): void {
		this.view.onResize();
	}

	updateHeader(): void {
		const title = this.getDisplayText();
		this.tabHeaderEl.setAttrs({ "aria-label": title, "data-type": this.view.getViewType() });
		this.tabHeaderInnerTitleEl.setText(title);
		setIcon(this.tabHeaderInnerIconEl, this.getIcon());
		if (this.view instanceof ItemView) this.view.titleEl.setText(title);
	}

	private listenToTab(): void {
		const cls = "workspace-tab-header-inner-close-button";
		const closeEl = this.tabInnerEl.createDiv({ cls, attr: { "aria-label": "Close" } });
		setIcon(closeEl, "x");
		this.tabHeaderEl.addEventListener("click", (event) => {
			if (event.composedPath().includes(closeEl)) this.detach();
			else this.workspace.setActiveLeaf(this, { focus: true });
		});
		this.tabHeaderEl.addEventListener("contextmenu", (event) => {
			event.preventDefault();
			const menu = new Menu().addSections(FILE_MENU_SECTIONS);
			menu.addItem((item) =>
				item
					.setSection("close")
					.setTitle("Close")
					.setIcon("x")
					.onClick(() => this.detach()),
			);
			this.view.onPaneMenu(menu, "tab-header");
			menu.showAtMouseEvent(event);
		});
	}
}
