import { execFileSync, spawnSync } from "node:child_process";
import { scanNote } from "../../src/syntax/markdown/scan";
import { makeVault } from "../support/folders";
import { hostileMarkdown } from "../support/hostile-markdown";
import { alternate, printFigure, printRatio } from "./figures";
import { baseNotes, vaultOf } from "./vaults";

function once<T>(make: () => T): () => T {
	let made;
	return () => (made ??= make());
}

const notes = once(baseNotes);
const base = once(() => vaultOf(notes()));
const tenfold = once(() => vaultOf(notes(), 10));

function probe(name: string, folder: string) {
	return () => Number(execFileSync(process.execPath, ["--expose-gc", "tests/bench/probe.mjs", name, folder]));
}

export function open() {
	const [opening, reading, tenOpening, tenReading] = alternate(
		5,
		...[base(), tenfold()].flatMap((folder) => [probe("open", folder), probe("read", folder)]),
	);
	printRatio("openVault, cold / reading every note", [opening, reading], "ms", 8);
	printRatio("  the same on ten copies", [tenOpening, tenReading], "ms", 8);
	printRatio("  ten copies / one", [tenOpening, opening], "ms", 12);
}

export function rename() {
	const [renaming, rewriting, tenRenaming, tenRewriting] = [
		...alternate(5, probe("rename", base()), probe("rewrite", base())),
		...alternate(3, probe("rename", tenfold()), probe("rewrite", tenfold())),
	];
	printRatio("Rename with journal / reading and rewriting those notes", [renaming, rewriting], "ms", 1.5);
	printRatio("  the same on ten copies", [tenRenaming, tenRewriting], "ms", 1.5);
	printRatio("  ten copies / one", [tenRenaming, renaming], "ms", 12);
}

export function update() {
	const folders = [vaultOf(notes().slice(0, 100)), base(), tenfold()];
	const [small, one, ten] = alternate(3, ...folders.map((folder) => probe("update", folder)));
	printRatio("Index update after one edit / the same on 100 notes", [one, small], "µs", 1.5);
	printRatio("  the same on ten copies", [ten, small], "µs", 1.5);
}

export function memory() {
	const onDisk = notes().reduce((sum, [, text]) => sum + Buffer.byteLength(text), 0) / 1e6;
	const [one, ten] = alternate(1, probe("memory", base()), probe("memory", tenfold()));
	printRatio("Index memory / the notes' size on disk", [one, onDisk], "MB", 3);
	printRatio("  the same on ten copies", [ten, onDisk * 10], "MB", 3);
	printRatio("  ten copies / one", [ten, one], "MB", 12);
}

/** The smallest of a few heap sizes in which a change to every note and its undo succeed. */
export function heap() {
	const fits = (folder: string, megabytes: number) =>
		[["add", "x", "."], ["undo"]].every((command) => {
			const argv = [`--max-old-space-size=${megabytes}`, "dist/cli.js", "--vault", folder, ...command];
			return /^Changed/m.test(
				spawnSync(process.execPath, argv, { stdio: ["ignore", "ignore", "pipe"] }).stderr.toString(),
			);
		});
	const padding = `\n${"More words of plain text. ".repeat(800)}\n`;
	const padded = notes().map(([path, text]): [string, string] => [path, text + padding]);
	for (const [work, make] of [
		["Heap to tag and untag ten copies", () => vaultOf(notes(), 10)],
		["  one copy with ten times the text", () => vaultOf(padded)],
	] as const) {
		const enough = [128, 256, 512].find((megabytes) => fits(make(), megabytes));
		printFigure(work, enough ? `${enough} MB` : "OVER", "limit 512 MB");
	}
}

export function note() {
	const bodies = notes().map(([, text]) => text.slice(scanNote(text).bodyStart));
	// Each body is whole, so that no open fence hides the rest.
	const text = bodies.slice(1000, 1400).join("\n\n");
	const folders = [text.repeat(10), text].map((each) => makeVault({ "Note.md": each }));
	const both = (name) => folders.map((folder) => probe(name, folder));
	printRatio("Scanning ten times the note / the note", alternate(5, ...both("scan")), "ms", 12);
	printRatio("  its memory", alternate(1, ...both("scanMemory")), "MB", 12);
}

export function hostile() {
	const results = Object.entries(hostileMarkdown).map(([name, generate]) => {
		const folder = makeVault({ "Small.md": generate(50_000), "Large.md": generate(500_000) });
		// With no helper threads, the process's time holds all the collector's work and no late compiling.
		const flags = ["--expose-gc", "--single-threaded"];
		const output = execFileSync(process.execPath, [...flags, "tests/bench/probe.mjs", "growth", folder]);
		const rounds: number[][] = JSON.parse(String(output));
		const middle = (floor) =>
			rounds.map((times) => [times[0], times[floor]]).sort((a, b) => a[0] / a[1] - b[0] / b[1])[
				rounds.length >> 1
			];
		return { name, dropped: middle(1), kept: middle(2) };
	});
	// Quadratic time would give 100.
	for (const floor of ["dropped", "kept"]) {
		const ratio = (result) => result[floor][0] / result[floor][1];
		const [worst] = results.sort((a, b) => ratio(b) - ratio(a));
		const over = results.filter((result) => ratio(result) > 12).length;
		printRatio(`Ten times a hostile note / the note, small ones ${floor}`, worst[floor], "ms", 12);
		printFigure(`  kinds over the limit, of ${results.length}`, String(over), `the worst is “${worst.name}”`);
	}
}
