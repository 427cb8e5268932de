import { type Browser, chromium } from "playwright-core";
import { afterAll } from "vitest";
import { findBrowser, HOW_TO_INSTALL } from "../../../scripts/test-browser.mjs";

let browser: Promise<Browser> | undefined;

async function launch() {
	const executablePath = await findBrowser();
	if (!executablePath) throw new Error(HOW_TO_INSTALL);
	const args = [
		"--disable-gpu",
		"--disable-quic",
		"--disable-background-networking",
		"--disable-component-update",
		// Otherwise the first stack trace in each page makes V8 parse the whole host a second time.
		"--js-flags=--no-enable-lazy-source-positions",
	];
	return chromium.launch({ executablePath, args });
}

/** One browser serves all tests of a file. Each host has a context of its own in it. */
export function sharedBrowser() {
	return (browser ??= launch());
}

afterAll(async () => {
	await (await browser?.catch(() => undefined))?.close();
	browser = undefined;
});
