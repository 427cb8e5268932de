// One measure on the built library, in a process of its own so that it starts cold. Prints JSON.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { openVault, scanNote } from "../../dist/index.js";

const [name, folder] = process.argv.slice(2);

function notesIn(path) {
	return readdirSync(path, { withFileTypes: true }).flatMap((entry) => {
		if (entry.name.startsWith(".")) return [];
		const inner = `${path}/${entry.name}`;
		return entry.isDirectory() ? notesIn(inner) : entry.name.endsWith(".md") ? inner : [];
	});
}

async function time(work) {
	const start = performance.now();
	await work();
	return performance.now() - start;
}

/** Megabytes that the result of `make` keeps alive. */
async function retained(make) {
	const used = () => (globalThis.gc(), globalThis.gc(), process.memoryUsage().heapUsed);
	const before = used();
	globalThis.kept = await make();
	return (used() - before) / 1e6;
}

/** Milliseconds of processor time, starting from a heap without garbage. */
function processorTime(work) {
	globalThis.gc();
	const start = process.cpuUsage();
	work();
	const { user, system } = process.cpuUsage(start);
	return (user + system) / 1000;
}

function scanWhole(text) {
	const note = scanNote(text);
	return [note.tags, note.fields, note.links, note.regions, note.headings, note.listItems, note];
}

const measures = {
	read: () => time(() => notesIn(folder).forEach((file) => readFileSync(file, "utf8"))),
	open: () => time(async () => (await openVault(folder)).tags.list()),
	memory: () =>
		retained(async () => {
			const api = await openVault(folder);
			api.tags.list();
			return api;
		}),
	async rewrite() {
		const files = (await openVault(folder)).tags.notes("placeholder").map((path) => `${folder}/${path}`);
		const originals = files.map((file) => readFileSync(file));
		const rewrite = (file) =>
			writeFileSync(file, readFileSync(file, "utf8").replaceAll("#placeholder", "#seedling"));
		const taken = await time(() => files.forEach(rewrite));
		files.forEach((file, position) => writeFileSync(file, originals[position]));
		return taken;
	},
	async rename() {
		const api = await openVault(folder);
		const taken = await time(() => api.tags.rename("placeholder", "seedling"));
		await api.history.undo();
		return taken;
	},
	async update() {
		const api = await openVault(folder);
		const times = [];
		for (let round = 0; round < 3000; round++) {
			writeFileSync(
				`${folder}/Edited.md`,
				`---\nround: ${round}\n---\n${"Text. ".repeat(300 + (round % 2))}#edited`,
			);
			times.push(
				await time(async () => [await api.fields.get("Edited.md", "round"), api.tags.notes("edited")]),
			);
		}
		return times.sort((a, b) => a - b)[times.length >> 1] * 1000;
	},
	async scan() {
		const text = readFileSync(`${folder}/Note.md`, "utf8");
		for (let warming = 0; warming < 20; warming++) scanWhole(text.slice(0, 100_000));
		return Math.min(await time(() => scanWhole(text)), await time(() => scanWhole(text)));
	},
	/**
	 * Rounds of the time for a large note, a small one that is dropped, and a small one of ten that are kept. A
	 * dropped one dies young and costs the collector nothing, while the parts of a large one are copied twice.
	 */
	growth() {
		const [large, small] = ["Large", "Small"].map((note) => readFileSync(`${folder}/${note}.md`, "utf8"));
		const ten = Array(10).fill(small);
		const works = [() => scanWhole(large), () => ten.forEach(scanWhole), () => ten.map(scanWhole)];
		const round = (repeats) =>
			works.map((work, position) => {
				const taken = processorTime(() => Array.from({ length: repeats }).forEach(work));
				return taken / repeats / (position > 0 ? ten.length : 1);
			});
		// The first round warms up, and tells how often a quick scan must run to be measurable.
		const repeats = Math.ceil(4 / round(1)[1]);
		return Array.from({ length: 5 }, () => round(repeats));
	},
	scanMemory: () => retained(() => scanWhole(readFileSync(`${folder}/Note.md`, "utf8"))),
};

process.stdout.write(JSON.stringify(await measures[name]()));
