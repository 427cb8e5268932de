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
	];
	// The benchmarks set none, so that they measure V8 as the app runs it.
	if (process.env.BROWSER_V8_FLAGS) args.push(`--js-flags=${process.env.BROWSER_V8_FLAGS}`);
	return chromium.launch({ executablePath, args });
}

/**
 * One browser serves all tests of a worker, and Playwright closes it when the worker ends. Each host has a context of
 * its own in it, so no storage or page is shared.
 */
export function sharedBrowser() {
	return (worker.sharedBrowser ??= launch());
}
