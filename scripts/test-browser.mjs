import { spawnSync } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";

/** Chromium without its user interface. It opens a page for less than half the processor time. */
const HEADLESS_SHELLS = ["chromium-headless-shell", "chrome-headless-shell"];
const FULL_BROWSERS = [
	"chromium",
	"chromium-browser",
	"google-chrome",
	"google-chrome-stable",
	"chrome",
	"microsoft-edge",
	"msedge",
];

export const HOW_TO_INSTALL = `The browser tests need Chrome, Chromium or Edge, and none was found. Install one:
  Debian           sudo apt-get install chromium-headless-shell
  Fedora           sudo dnf install chromium
  macOS            brew install --cask google-chrome
  Windows          winget install Google.Chrome
  Any system       npx playwright-core install chromium
Or set CHROME_PATH to the browser's program. "npm test -- --project unit" needs no browser.`;

function usualPlaces(env) {
	if (process.platform === "darwin") {
		return ["/Applications", join(homedir(), "Applications")].flatMap((folder) =>
			["Google Chrome", "Chromium", "Microsoft Edge"].map(
				(app) => `${folder}/${app}.app/Contents/MacOS/${app}`,
			),
		);
	}
	if (process.platform === "win32") {
		const programs = [
			"Google/Chrome/Application/chrome.exe",
			"Chromium/Application/chrome.exe",
			"Microsoft/Edge/Application/msedge.exe",
		];
		const folders = [env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA].filter(Boolean);
		return programs.flatMap((program) => folders.map((folder) => join(folder, program)));
	}
	return [
		"/usr/bin/chromium",
		"/opt/google/chrome/chrome",
		"/opt/microsoft/msedge/msedge",
		"/snap/bin/chromium",
	];
}

function isProgram(path) {
	try {
		accessSync(path, constants.X_OK);
		return statSync(path).isFile();
	} catch {
		return false;
	}
}

/** The path of a browser built on Chromium, or undefined. A headless shell comes first, unless `preferFull` is set. */
export async function findBrowser(env = process.env, { preferFull = false } = {}) {
	if (env.CHROME_PATH) {
		if (!isProgram(env.CHROME_PATH))
			throw new Error(`CHROME_PATH is ${env.CHROME_PATH}, which is not a program.`);
		return env.CHROME_PATH;
	}
	const suffix = process.platform === "win32" ? ".exe" : "";
	const folders = (env.PATH ?? "").split(delimiter).filter(Boolean);
	const onPath = (commands) =>
		commands.flatMap((command) => folders.map((folder) => join(folder, command + suffix)));
	const shells = onPath(HEADLESS_SHELLS);
	const full = [...onPath(FULL_BROWSERS), ...usualPlaces(env)];
	const found = (preferFull ? [...full, ...shells] : [...shells, ...full]).find(isProgram);
	if (found) return found;
	const { chromium } = await import("playwright-core");
	return [chromium.executablePath()].find(isProgram);
}

/** Tries the system's packages where that needs no password, then Playwright's download. */
export async function installBrowser() {
	const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
	const run = (command, ...args) => spawnSync(command, args, { stdio: "inherit", env });
	process.stderr.write("No Chrome, Chromium or Edge was found. Installing Chromium.\n");
	if (process.getuid?.() === 0) {
		run("apt-get", "update", "-qq");
		for (const name of ["chromium-headless-shell", "chromium"]) {
			run("apt-get", "install", "-y", "-qq", "--no-install-recommends", name, "fonts-liberation");
			const installed = await findBrowser();
			if (installed) return installed;
		}
	}
	run(process.execPath, "node_modules/playwright-core/cli.js", "install", "--no-shell", "chromium");
	return findBrowser();
}
