import { mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { BrowserContext, Page } from "playwright-core";
import { afterAll, afterEach, beforeEach, expect } from "vitest";
import { HOST_ASSETS } from "../../../scripts/start-build.mjs";
import { serveVault } from "../../host/server";
import { writeInPlace } from "../../host/server/disk";
import { isHidden } from "../../host/server/protocol";
import { temporaryFolder, writeFiles } from "../../support/folders";
import { sharedBrowser } from "./browser";
import { Fault, type FaultOptions, Traffic } from "./faults";
import { installPlugins, type TestPlugin } from "./install";
import { recordLongTasks } from "./long-tasks";

export interface HostOptions {
	files?: Record<string, string | Uint8Array>;
	/** A vault to work in. It is changed, so pass a copy. */
	folder?: string;
	/** Temporary folders that symbolic links in the vault may lead to. The host follows no others. */
	linked?: string[];
	/** The contents of Tagsmith's `data.json`. */
	settings?: object;
	plugins?: TestPlugin[];
	/** False leaves Tagsmith out. */
	tagsmith?: boolean;
	mobile?: boolean;
	dark?: boolean;
	mac?: boolean;
	/** What `apiVersion` reports. */
	version?: string;
	/** Faults that are in force from the start. They are in `host.faults`. */
	faults?: FaultOptions[];
	/** False returns once the layout is ready, while notes are still being indexed. */
	waitForCache?: boolean;
	/** True gives the page a clock that runs as usual, and that `advanceClock` can move on. */
	clock?: boolean;
}

const MODES = {
	live: { mode: "source", source: false },
	source: { mode: "source", source: true },
	reading: { mode: "preview", source: false },
};
const ACTION_TIMEOUT_MS = 20_000;

const openHosts = new Set<Host>();

export class Host {
	/** A new one after each `restart`. */
	page!: Page;
	folder: string;
	/** Uncaught errors and `console.error` calls. Any that are left fail the test. */
	errors: string[] = [];
	private context!: BrowserContext;
	private server!: Awaited<ReturnType<typeof serveVault>>;
	private traffic = new Traffic();
	/** The paths read and written so far, config files included. The metadata cache's reads are not. */
	reads = this.traffic.paths.read;
	writes = this.traffic.paths.write;
	faults = this.traffic.faults;

	constructor(private options: HostOptions) {
		const { folder = temporaryFolder(), files = {}, plugins = [], tagsmith = true, settings } = options;
		this.folder = folder;
		installPlugins(folder, plugins, tagsmith);
		writeFiles(folder, files);
		if (settings) writeFiles(folder, { ".obsidian/plugins/tagsmith/data.json": JSON.stringify(settings) });
		for (const fault of options.faults ?? []) this.fault(fault);
	}

	async open() {
		const { mobile = false, dark } = this.options;
		this.server = await serveVault({
			folder: this.folder,
			linked: this.options.linked,
			assets: HOST_ASSETS,
			intercept: this.traffic.intercept,
		});
		this.context = await (
			await sharedBrowser()
		).newContext({
			viewport: mobile ? { width: 390, height: 844 } : { width: 1280, height: 800 },
			hasTouch: mobile,
			colorScheme: dark ? "dark" : "light",
			permissions: ["clipboard-read", "clipboard-write"],
		});
		this.context.setDefaultTimeout(ACTION_TIMEOUT_MS);
		this.context.on("weberror", (event) => this.errors.push(event.error().stack || event.error().message));
		this.context.on("console", (message) => {
			// A note may show an image that is missing, or remote and therefore blocked.
			const isResource = /^Failed to load resource|Content Security Policy/.test(message.text());
			if (message.type() === "error" && !isResource) this.errors.push(message.text());
		});
		if (this.options.clock) await this.context.clock.install();
		await this.start(this.options.waitForCache);
	}

	private async start(waitForCache = true) {
		const { mobile, mac, version } = this.options;
		const query = Object.entries({ mobile, mac, version }).filter(([, value]) => value);
		this.page = await this.context.newPage();
		await this.page.goto(`${this.server.url}/?${query.map((pair) => pair.join("=")).join("&")}`);
		if (!(await this.page.evaluate(() => "testHost" in window))) {
			throw new Error(`The host did not start:\n${this.errors.splice(0).join("\n")}`);
		}
		await this.page.evaluate(() => window.testHost.started);
		if (waitForCache) await this.cacheSettled();
	}

	/** Kills the app with no unload and no further write, then starts it again. Browser storage stays. */
	async restart({ waitForCache = true, whileClosed = (): unknown => undefined } = {}) {
		this.server.disconnect();
		for (const fault of this.faults.splice(0)) fault.release();
		for (const page of this.context.pages()) await page.close();
		await whileClosed();
		this.resetCounts();
		await this.start(waitForCache);
	}

	async close() {
		openHosts.delete(this);
		await this.context?.close();
		await this.server?.close();
		this.expectNoErrors();
	}

	expectNoErrors() {
		expect(this.errors.splice(0), "errors in the page").toEqual([]);
	}

	/** The file as it is on disk, byte order mark included. */
	read(path: string, encoding: BufferEncoding = "utf8") {
		return readFileSync(join(this.folder, path), encoding);
	}

	/** Writes from outside, as a sync tool does, and resolves once the vault has raised its event. */
	async write(path: string, content: string | Uint8Array) {
		const heard = await this.page.evaluateHandle((wanted) => {
			const { vault } = window.app;
			const done = new Promise((resolve) => {
				const ref = vault.on("raw", (changed) => {
					if (`${wanted}/`.startsWith(`${changed}/`)) resolve(vault.offref(ref));
				});
			});
			return { done };
		}, path);
		mkdirSync(dirname(join(this.folder, path)), { recursive: true });
		writeInPlace(join(this.folder, path), content);
		if (!isHidden(path) || path.startsWith(".obsidian/")) await heard.evaluate(({ done }) => done);
	}

	/** Resolves when the metadata cache has caught up with every change that the vault has seen. */
	async cacheSettled() {
		await this.page.evaluate(() => window.app.metadataCache.whenClean());
	}

	/** Moves the page's clock on at once, and fires the timers that fall due. The disk's clock stays as it is. */
	async advanceClock(milliseconds: number) {
		if (!this.options.clock) throw new Error("Open the host with `clock: true`.");
		await this.context.clock.fastForward(milliseconds);
	}

	async openNote(path: string, mode: keyof typeof MODES = "live") {
		await this.page.evaluate(
			async ([path, state]) => {
				const file = window.app.vault.getFileByPath(path);
				if (!file) throw new Error(`The vault has no ${path}.`);
				await window.app.workspace.getLeaf().openFile(file, { state, active: true });
			},
			[path, MODES[mode]] as const,
		);
	}

	/** An id with no colon is one of Tagsmith's. Fails if the command is unknown or not available now. */
	async runCommand(id: string) {
		await this.page.evaluate(
			(id) => {
				const { commands } = window.app;
				if (!commands.listCommands().some((command) => command.id === id)) {
					throw new Error(
						`${id} is not available. These are: ${commands.listCommands().map((command) => command.id)}`,
					);
				}
				commands.executeCommandById(id);
			},
			id.includes(":") ? id : `tagsmith:${id}`,
		);
	}

	/** Calls a handler given to `registerCliHandler`. */
	runCli(command: string, parameters: Record<string, string> = {}): Promise<string> {
		return this.page.evaluate(([name, flags]) => window.app.cli.run(name, flags), [
			command,
			parameters,
		] as const);
	}

	/** The item of an open menu whose whole title is this text, or matches this pattern. */
	menuItem(title: string | RegExp) {
		return this.page.locator(".menu .menu-item").filter({ has: this.page.getByText(title, { exact: true }) });
	}

	menuTitles() {
		return this.page.locator(".menu .menu-item-title").allTextContents();
	}

	/** The texts of the notices on screen. */
	notices() {
		return this.page.locator(".notice").allInnerTexts();
	}

	async disablePlugin(id = "tagsmith") {
		await this.page.evaluate((id) => window.app.plugins.disablePluginAndSave(id), id);
	}

	async enablePlugin(id = "tagsmith") {
		const isEnabled = await this.page.evaluate((id) => window.app.plugins.enablePluginAndSave(id), id);
		expect(isEnabled, `${id} loads`).toBe(true);
	}

	/** Returns the path of the picture. */
	async screenshot(name: string) {
		const path = join(".scratch/screenshots", `${name}.png`);
		await this.page.screenshot({ path, animations: "disabled" });
		return path;
	}

	resetCounts() {
		for (const paths of Object.values(this.traffic.paths)) paths.length = 0;
	}

	fault(options: FaultOptions) {
		const fault = new Fault(options);
		this.faults.push(fault);
		return fault;
	}

	longTasks(action: () => Promise<unknown>) {
		return recordLongTasks(this.page, action);
	}
}

/** Opens a vault in the browser host. It closes after the test, or after the file if opened in `beforeAll`. */
export async function openHost(options: HostOptions = {}) {
	const host = new Host(options);
	openHosts.add(host);
	await host.open();
	return host;
}

async function finish(hosts: Host[], keep = new Set<Host>()) {
	const results = await Promise.allSettled(
		hosts.map(async (host) => (keep.has(host) ? host.expectNoErrors() : host.close())),
	);
	for (const result of results) if (result.status === "rejected") throw result.reason;
}

let openBeforeTest = new Set<Host>();
beforeEach(() => {
	openBeforeTest = new Set(openHosts);
});
afterEach(() => finish([...openHosts], openBeforeTest));
afterAll(() => finish([...openHosts]));
