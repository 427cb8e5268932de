import { expect, it } from "vitest";
import { openHost } from "../e2e/support/host";
import { ALL_RULES } from "../features/format/support";
import { writeFiles } from "../support/folders";
import { printFigure, printRatio } from "./figures";
import { baseNotes, COPIES, FEATURE_FILES, vaultOf } from "./vaults";

/** For each note, and again after the two hosts have changed roles. */
const ROUNDS = 5;
const NOTES = ["Ordinary.md", "Dense.md"];
/** The third paragraph, which in both notes has an alias, a field and block metadata. */
const TYPED_LINE = 7;
const SENTENCES = [
	"Plain words, typed one by one: ",
	"then a #tag and a few more. ",
	"A last line of words ends it. ",
];
/** Long enough for all that the plugin puts off until the typing rests. */
const REST_MILLISECONDS = 4500;

const sum = (times: number[]) => times.reduce((total, time) => total + time, 0);
const ready = (host) => host.page.evaluate(() => window.app.plugins.plugins.tagsmith.api.ready());

/** Runs in the page. How many lines the editor draws depends on how it came to its place, so it always comes one way. */
async function resetNote([text, typedLine]) {
	const { view } = window.app.workspace.getLeavesOfType("markdown")[0];
	view.setViewData(text, true);
	for (const line of [view.editor.lastLine(), 0]) {
		view.editor.scrollIntoView({ from: { line, ch: 0 }, to: { line, ch: 0 } }, true);
		for (let frame = 0; frame < 3; frame++) await new Promise((done) => window.requestAnimationFrame(done));
	}
	view.editor.setCursor({ line: typedLine, ch: 0 });
	view.editor.focus();
	await view.save();
}

/** Returns a way to read the processor time that the page's main thread has used from now on. */
async function startClock({ page }) {
	const session = await page.context().newCDPSession(page);
	// What earlier rounds have left behind is not the cost of this one.
	await session.send("HeapProfiler.collectGarbage");
	await session.send("Performance.enable", { timeDomain: "threadTicks" });
	return async () => {
		const { metrics } = await session.send("Performance.getMetrics");
		await session.detach();
		return metrics.find(({ name }) => name === "TaskDuration").value * 1000;
	};
}

/** Milliseconds for each host. They type at the same time, so that a slow spell of the machine hits them alike. */
async function round(hosts, note: string) {
	const inAll = (action) => Promise.all(hosts.map(action));
	const rest = () =>
		inAll((host) => host.cacheSettled().then(() => host.page.waitForTimeout(REST_MILLISECONDS)));
	await inAll((host) => host.page.evaluate(resetNote, [FEATURE_FILES[note], TYPED_LINE]));
	await rest();
	const [drawn, drawnByOther] = await inAll((host) => host.page.locator(".cm-line").count());
	expect(drawn, "the lines that each editor draws").toBe(drawnByOther);
	const clocks = await inAll(startClock);
	for (const sentence of SENTENCES) {
		await inAll(async (host) => {
			await host.page.keyboard.type(sentence, { delay: 25 });
			await host.page.evaluate(() => window.app.workspace.activeEditor.save());
			await host.cacheSettled();
		});
	}
	await rest();
	const times = await Promise.all(clocks.map((read) => read()));
	const lines = FEATURE_FILES[note].split("\n");
	const typed = lines.with(TYPED_LINE, SENTENCES.join("") + lines[TYPED_LINE]).join("\n");
	for (const host of hosts) expect(host.read(note)).toBe(typed);
	return times;
}

async function rounds(hosts, note: string) {
	await Promise.all(hosts.map((host) => host.openNote(note)));
	const results = [];
	for (let count = 0; count <= ROUNDS; count++) results.push(await round(hosts, note));
	// The first only warms up.
	return results.slice(1);
}

function print(work: string, results: number[][]) {
	const mean = (host: number) => sum(results.map((times) => times[host])) / results.length;
	printRatio(work, [mean(0), mean(1)], "ms", 1.1);
	printFigure("  each round", "", results.map(([one, other]) => (one / other).toFixed(2)).join(" "));
}

it(`measures typing in ${COPIES} × the vault`, async () => {
	const hosts = [];
	while (hosts.length < 2) {
		const host = await openHost({
			folder: writeFiles(vaultOf(baseNotes(), COPIES), FEATURE_FILES),
			settings: { format: { rules: ALL_RULES } },
		});
		await ready(host);
		hosts.push(host);
	}
	// The scan cache is saved in the background.
	await hosts[1].page.waitForTimeout(3000 * COPIES);
	for (const host of hosts) await host.disablePlugin();

	const results = new Map(NOTES.map((note) => [note, []]));
	for (const [on, off] of [hosts, hosts.toReversed()]) {
		await on.enablePlugin();
		await ready(on);
		for (const note of NOTES) results.get(note).push(...(await rounds([on, off], note)));
		await on.disablePlugin();
	}
	for (const note of NOTES) print(`Typing in ${note}, every feature on / the plugin off`, results.get(note));
	print("The noise of this: the plugin off in both hosts", await rounds(hosts, NOTES[0]));
});
