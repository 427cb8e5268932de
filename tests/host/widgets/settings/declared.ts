import type * as api from "obsidian";
import { setIcon } from "../../base";
import { ExtraButtonComponent } from "./buttons";
import { addControl } from "./declared-control";
import { Setting, SettingGroup } from "./setting";

type Group = api.SettingDefinitionGroup & Partial<Omit<api.SettingDefinitionList, "type">>;

const evaluate = <T>(value: T | (() => T)) => (typeof value === "function" ? (value as () => T)() : value);
const isGroup = (item: api.SettingDefinitionItem): item is api.SettingDefinitionGroup =>
	"type" in item && item.type !== "page";
const isPage = (item: api.SettingDefinitionItem): item is api.SettingDefinitionPage =>
	"type" in item && item.type === "page";

/** Draws a tab from `getSettingDefinitions`, as the app does since 1.13. */
export class DeclaredSettings {
	/** The names of the pages that the user has entered, outermost first. */
	#path: string[] = [];
	#refreshers: (() => void)[] = [];
	#cleanups: (() => void)[] = [];

	constructor(private tab: api.SettingTab) {}

	clear(): void {
		for (const cleanup of this.#cleanups.splice(0)) cleanup();
		this.#refreshers = [];
		this.tab.containerEl.empty();
	}

	refresh(): void {
		for (const refresher of this.#refreshers) refresher();
	}

	render(): void {
		const { containerEl } = this.tab;
		const { scrollTop } = containerEl;
		this.clear();
		const page = this.#currentPage();
		const custom = page?.page?.();
		if (custom) {
			containerEl.append(custom.rootEl);
			this.#titlebar(custom.titlebarEl, custom.title);
			custom.display();
			this.#cleanups.push(() => custom.hide());
			return;
		}
		if (page) this.#titlebar(containerEl.createDiv("setting-page-titlebar"), page.name);
		this.#items(page ? (page.items ?? []) : this.tab.settingItems);
		this.refresh();
		containerEl.scrollTop = scrollTop;
	}

	#currentPage(): api.SettingDefinitionPage | undefined {
		let page: api.SettingDefinitionPage | undefined;
		for (const [depth, name] of this.#path.entries()) {
			const items = page ? (page.items ?? []) : this.tab.settingItems;
			const rows = items.flatMap((item): api.SettingDefinitionItem[] =>
				isGroup(item) ? (item.items ?? []) : [item],
			);
			const next = rows.filter(isPage).find((row) => row.name === name);
			if (!next) {
				this.#path.length = depth;
				break;
			}
			page = next;
		}
		return page;
	}

	#go(path: string[]): void {
		this.#path = path;
		this.tab.containerEl.scrollTop = 0;
		this.render();
	}

	#titlebar(el: HTMLElement, title: string): void {
		const back = new ExtraButtonComponent(el).setIcon("chevron-left").setTooltip("Back");
		back.onClick(() => this.#go(this.#path.slice(0, -1)));
		el.createDiv({ cls: "setting-page-title", text: title });
	}

	/** Rows outside any group share a group with their neighbours. */
	#items(items: api.SettingDefinitionItem[]): void {
		let loose: SettingGroup | undefined;
		for (const [index, item] of items.entries()) {
			if (isGroup(item)) {
				loose = undefined;
				this.#group(item);
			} else {
				this.#row(item, (loose ??= new SettingGroup(this.tab.containerEl)), index);
			}
		}
	}

	#group(definition: Group): void {
		const { heading, cls, search, addItem, emptyState, items = [] } = definition;
		const group = new SettingGroup(this.tab.containerEl);
		let query = "";
		if (heading) group.setHeading(heading);
		if (cls) group.addClass(...cls.split(" "));
		for (const button of definition.extraButtons ?? []) group.addExtraButton(button);
		if (addItem) {
			group.addExtraButton((button) =>
				button
					.setIcon("plus")
					.setTooltip(addItem.name)
					.onClick(() => addItem.action(button.extraSettingsEl)),
			);
		}
		if (search) {
			group.addSearch((box) =>
				box.setPlaceholder(search.placeholder ?? "").onChange((typed) => {
					query = typed;
					this.refresh();
				}),
			);
		}
		if (items.length === 0 && emptyState)
			new Setting(group.listEl).setClass("mod-empty-state").setName(emptyState);
		for (const [index, item] of items.entries()) {
			const matches = () => !query || isPage(item) || (search?.match(item, query) ?? true);
			this.#listControls(this.#row(item, group, index, matches), definition, index);
		}
		this.#refreshers.push(() => group.groupEl.toggle(evaluate(definition.visible ?? true)));
	}

	#listControls(setting: Setting, { onDelete, onReorder }: Group, index: number): void {
		if (onDelete || onReorder) setting.setClass("mod-list-item");
		if (onDelete)
			setting.addExtraButton((button) =>
				button
					.setIcon("x")
					.setTooltip("Delete")
					.onClick(() => onDelete(index)),
			);
		if (!onReorder) return;
		const { settingEl } = setting;
		setting.addExtraButton((button) => {
			const handle = button.setIcon("menu").setTooltip("Drag to rearrange").extraSettingsEl;
			handle.addEventListener("pointerdown", (event) => handle.setPointerCapture(event.pointerId));
			handle.addEventListener("pointerup", ({ clientY }) => {
				const rows = [...(settingEl.parentElement?.children ?? [])];
				const target = Math.max(
					0,
					rows.filter((row) => row.getBoundingClientRect().top <= clientY).length - 1,
				);
				if (target !== index) onReorder(index, target);
			});
		});
	}

	#row(item: api.SettingGroupItem, group: SettingGroup, index: number, matches = () => true): Setting {
		const setting = new Setting(group.listEl).setName(item.name);
		const { settingEl } = setting;
		if (item.desc)
			setting.setDesc(
				typeof item.desc === "string" ? item.desc : (item.desc.cloneNode(true) as DocumentFragment),
			);
		this.#refreshers.push(() => settingEl.toggle(evaluate(item.visible ?? true) && matches()));
		const follow = (disabled?: boolean | (() => boolean)) =>
			this.#refreshers.push(() => void setting.setDisabled(evaluate(disabled ?? false)));

		if (isPage(item)) {
			setting.addDisplayValue((shown) =>
				shown.setValue(evaluate(item.displayValue ?? null)).setStatus(evaluate(item.status ?? null)),
			);
			setIcon(setting.setClass("mod-navigable").controlEl.createDiv("setting-item-chevron"), "chevron-right");
			settingEl.addEventListener("click", () => this.#go([...this.#path, item.name]));
		} else if (item.control) {
			addControl(setting, item.control, this.tab);
			follow(item.control.disabled);
		} else if (item.action) {
			follow(item.disabled);
			setting.setClass("mod-action");
			settingEl.addEventListener("click", (event) => {
				const onButton = (event.target as Element).closest(".extra-setting-button");
				if (!onButton && !settingEl.hasClass("is-disabled")) item.action(settingEl, index);
			});
		} else if (item.render) {
			const cleanup = item.render(setting, group);
			if (typeof cleanup === "function") this.#cleanups.push(cleanup);
		}
		return setting;
	}
}
