import { type Browser, chromium } from "playwright-core";
import { findBrowser, HOW_TO_INSTALL } from "../../../scripts/test-browser.mjs";

/** Modules are evaluated again for each test file, so the browser is kept on the worker's global object. */
const worker = globalThis as { sharedBrowser?: Promise<Browser> };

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

/**
 * One browser serves all tests of a worker, and Playwright closes it when the worker ends. Each host has a context of
 * its own in it, so no storage or page is shared.
 */
export function sharedBrowser() {
	return (worker.sharedBrowser ??= launch());
}
