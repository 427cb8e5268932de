import type { App } from "obsidian";
import { hasMethods, type Internal, otherPlugin, presentIf } from "./internal";

interface NaturalDates {
	parseDate(phrase: string): { date?: Date | null } | undefined;
}

function pluginOf(app: App): Partial<NaturalDates> | null {
	return otherPlugin<NaturalDates>(app, "nldates-obsidian");
}

export const naturalDates: Internal = {
	name: "Natural Language Dates (parseDate)",
	check: (app) => (pluginOf(app) ? presentIf(hasMethods(pluginOf(app), "parseDate")) : "unchecked"),
};

/** What the plugin Natural Language Dates makes of a phrase, if it is there and understands it. */
export function naturalDate(app: App, phrase: string): Date | undefined {
	const date = pluginOf(app)?.parseDate?.(phrase)?.date;
	return date && !Number.isNaN(Number(date)) ? date : undefined;
}
