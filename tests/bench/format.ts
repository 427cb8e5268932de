import { parser } from "@lezer/markdown";
import { atOnce } from "../../src/base/sliced";
import { applyEdits } from "../../src/base/text";
import { chooseRules } from "../../src/features/format/choose-rules";
import { formatNote } from "../../src/features/format/format-note";
import { RULES } from "../../src/features/format/rules";
import { lazyMoment } from "../../src/node/platform/lazy-moment";
import { scanNote } from "../../src/syntax/markdown/scan";
import { alternate, printRatio } from "./figures";
import { baseNotes } from "./vaults";

const LIMIT = 12;

function processorTime(work: () => void) {
	return () => {
		const start = process.cpuUsage();
		work();
		const { user, system } = process.cpuUsage(start);
		return (user + system) / 1000;
	};
}

/** Milliseconds of processor time for all 24 rules, and for one @lezer/markdown parse of the same texts. */
export function formatTimes(texts: string[], rounds: number) {
	const rules = chooseRules(Object.fromEntries(RULES.map(({ alias }) => [alias, true])));
	const file = {
		name: "Note",
		created: new Date(2024, 0),
		modified: new Date(2025, 0),
		now: new Date(2026, 0),
	};
	const platform = lazyMoment();
	const formatOne = (text) =>
		applyEdits(text, atOnce(formatNote(scanNote(text), rules, { file, platform, isEdited: false })).edits);
	return alternate(
		rounds,
		processorTime(() => texts.forEach(formatOne)),
		processorTime(() => texts.forEach((text) => parser.parse(text))),
	);
}

/** A note of a million characters, from bodies all over the vault. None leaves a block open to hide the rest. */
export function largeNote(texts: string[]) {
	let note = "";
	for (let index = 0; note.length < 1e6; index = (index + 13) % texts.length) {
		const body = `${texts[index].slice(scanNote(texts[index]).bodyStart)}\n\n`;
		const { regions, text } = scanNote(`${body}Last %% line %>`);
		if (regions.every(({ to }) => to <= body.length) && !text.includes("linter-disable")) note += body;
	}
	return note;
}

export function format() {
	const texts = baseNotes().map(([, text]) => text);
	printRatio("All 24 formatting rules / one Lezer parse, every note", formatTimes(texts, 3), "ms", LIMIT);
	printRatio("  the same on a 1 MB note", formatTimes([largeNote(texts)], 5), "ms", LIMIT);
}
