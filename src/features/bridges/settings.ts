import type { SettingsSection } from "../../vault/settings";

export const bridgeSettings: SettingsSection<{ dataview: boolean; tagFolder: boolean }> = {
	key: "bridges",
	defaults: { dataview: true, tagFolder: false },
};
