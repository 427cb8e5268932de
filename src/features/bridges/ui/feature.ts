import type { Component } from "obsidian";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import type { FeatureUi } from "../../../obsidian/context/feature-ui";
import { dataviewIndex } from "../../../obsidian/internals/dataview-pages";
import { stateOf, type Internal } from "../../../obsidian/internals/internal";
import { tagFolderInfo, tagInfoPath } from "../../../obsidian/internals/tag-folder";
import { SettingRows } from "../../../obsidian/shell/setting-rows";
import { bridges } from "..";
import { bridgeSettings } from "../settings";
import { DataviewBridge } from "./dataview-bridge";
import { TagFolderBridge, writeTagInfo } from "./tag-folder-bridge";

/** Keeps a bridge loaded while its setting is on. `onOff` hears of the setting, not of the plugin unloading. */
function whileOn(
	context: FeatureContext,
	key: keyof typeof bridgeSettings.defaults,
	Bridge: new (context: FeatureContext) => Component,
	onOff?: () => unknown,
): void {
	const { settings } = context.core;
	let bridge: Component | undefined;
	const follow = (): void => {
		if (!context.isOn) return;
		if (settings.get(bridgeSettings)[key]) bridge ??= context.addChild(new Bridge(context));
		else if (bridge) {
			context.removeChild(bridge);
			bridge = undefined;
			if (onOff) context.runs.attempt(onOff);
		}
	};
	context.register(settings.onChange(follow));
	follow();
}

export const bridgesUi: FeatureUi = {
	feature: bridges,
	uses: [dataviewIndex, tagFolderInfo],
	load(context) {
		whileOn(context, "dataview", DataviewBridge);
		whileOn(context, "tagFolder", TagFolderBridge, () => writeTagInfo(context));
	},
	settings(container, context) {
		const { app } = context;
		const rows = new SettingRows(container, context, bridgeSettings);
		const obstacle = (internal: Internal, plugin: string): string =>
			({
				present: "",
				missing: " This does not work with the installed version.",
				unchecked: ` ${plugin} is not enabled.`,
			})[stateOf(internal, app)];
		rows.toggle(
			"dataview",
			"Extend Dataview's queries",
			`They see aliases, types and shadow data. Nothing is stored.${obstacle(dataviewIndex, "Dataview")}`,
		);
		const place = tagInfoPath(app) ? "" : " Turn on “Use pinning” in TagFolder's settings first.";
		rows.toggle(
			"tagFolder",
			"Keep aliases and labels in TagFolder's info note",
			`Your own entries stay as they are. Switching this off takes Tagsmith's out.${obstacle(tagFolderInfo, "TagFolder") || place}`,
		);
	},
};
