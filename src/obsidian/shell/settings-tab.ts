import {
	PluginSettingTab,
	requireApiVersion,
	Setting,
	SettingPage,
	type SettingDefinitionItem,
} from "obsidian";
import { counted } from "../../base/words";
import { problemsOf } from "../../vault/settings-problems";
import type { Services } from "../context/feature-context";
import type { FeatureState } from "./feature-switches";
import { showProblems } from "./setting-problems";

/** One group for each feature: its switch, and its settings while it is on. */
export class SettingsTab extends PluginSettingTab {
	constructor(
		private readonly services: Services,
		private readonly states: readonly FeatureState[],
	) {
		super(services.plugin.app, services.plugin);
	}

	/** From Obsidian 1.13 on: a row for each feature, which the settings search finds. */
	override getSettingDefinitions(): SettingDefinitionItem[] {
		const { problem } = this.services.core.settings;
		const rows = this.shown().flatMap((state) => this.define(state));
		return problem && rows.length > 0 ? [{ name: "Settings are not saved", desc: problem }, ...rows] : rows;
	}

	/** Older versions show all features on one page. */
	override display(): void {
		const { problem } = this.services.core.settings;
		this.containerEl.empty();
		if (problem) this.containerEl.createEl("p", { cls: "tagsmith-error", text: problem });
		for (const state of this.shown())
			this.displayFeature(this.containerEl, state).setName(state.feature.name).setHeading();
	}

	private shown(): FeatureState[] {
		return this.states.filter(({ feature, ui }) => !feature.essential || ui?.settings !== undefined);
	}

	/** A feature with settings gets a page. The others have their switch in the list. */
	private define(state: FeatureState): SettingDefinitionItem[] {
		const { feature } = state;
		const { name, description: desc } = feature;
		if (requireApiVersion("1.13.0")) {
			const render = (row: Setting): void => {
				const showFault = (): unknown => row.setDesc(state.fault ?? desc);
				showFault();
				this.addSwitch(row, state, showFault);
			};
			if (!state.ui?.settings) return [{ name, desc, render }];
			const page = (): SettingPage => {
				const summary = this.summaryOf(state);
				const display = (container: HTMLElement): void => {
					container.empty();
					this.displayFeature(container, state).setName(feature.essential ? "" : "Enabled");
				};
				const updateList = (): unknown =>
					summary !== this.summaryOf(state) && window.setTimeout(() => this.update());
				return new (class extends SettingPage {
					override title = name;
					override display(): void {
						display(this.containerEl);
					}
					override hide(): void {
						super.hide();
						updateList();
					}
				})();
			};
			return [{ type: "page", name, desc, page, displayValue: () => this.summaryOf(state) }];
		}
		return [];
	}

	/** What the list says beside the name of a feature's page. */
	private summaryOf({ feature, context }: FeatureState): string {
		if (!context.isOn) return "Off";
		const mistakes = (feature.settings ?? [])
			.flatMap((section) =>
				Object.keys(section.defaults).flatMap((key) => problemsOf(context.core, section, key)),
			)
			.filter(({ level }) => level !== "remark");
		return mistakes.length > 0 ? counted(mistakes.length, "problem") : "";
	}

	/** Returns the first row, which is still to be named. */
	private displayFeature(container: HTMLElement, state: FeatureState): Setting {
		const { feature, context } = state;
		const group = container.createDiv({
			cls: "tagsmith-settings",
			attr: { "data-feature": feature.id },
		});
		const row = new Setting(group).setDesc(feature.description);
		const body = group.createDiv();
		const displayBody = (): void => {
			body.empty();
			if (state.fault) body.createDiv({ cls: "tagsmith-error", text: state.fault });
			else if (context.isOn) state.ui?.settings?.(body, context);
		};
		displayBody();
		if (!feature.essential) this.addSwitch(row, state, displayBody);
		return row;
	}

	private addSwitch(row: Setting, { feature }: FeatureState, onSwitched: () => unknown): void {
		const { core, runs } = this.services;
		const showSwitchProblems = (): void =>
			showProblems(
				row,
				core.settings.switchProblems().flatMap(([id, problem]) => (id === feature.id ? problem : [])),
			);
		showSwitchProblems();
		row.addToggle((toggle) => {
			toggle.toggleEl.setAttr("aria-label", feature.name);
			toggle.setValue(core.settings.isOn(feature.id)).onChange((on) => {
				runs.attempt(() => core.settings.switchFeature(feature.id, on));
				showSwitchProblems();
				onSwitched();
			});
		});
	}
}
