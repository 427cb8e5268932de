import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

const setupFiles = ["tests/support/setup.ts"];

const inBrowser = {
	globalSetup: ["tests/support/build-for-browser.ts"],
	// A worker serves many files, so that it loads Playwright and starts its browser only once.
	isolate: false,
	setupFiles: [...setupFiles, "tests/e2e/support/fresh-modules.ts"],
	// Otherwise the first stack trace in each page makes V8 parse the whole host a second time.
	env: { BROWSER_V8_FLAGS: "--no-enable-lazy-source-positions" },
	testTimeout: 120_000,
	hookTimeout: 120_000,
	expect: { poll: { timeout: 20_000 } },
};

/** Some unit files keep one core busy for long. If they came last, the other cores would have nothing to do. */
class UnitTestsFirst extends BaseSequencer {
	async sort(files) {
		const rank = ({ project }) => (project.name === "unit" ? 0 : 1);
		return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
	}
}

export default defineConfig({
	test: {
		// A browser test is idle for part of its time, so one worker more than there are cores keeps them all busy.
		// Any more would only slow each browser down.
		maxWorkers: Math.min(availableParallelism() + 1, 8),
		sequence: { sequencer: UnitTestsFirst },
		projects: [
			{
				test: {
					name: "unit",
					include: ["tests/**/*.test.ts"],
					exclude: ["tests/e2e/**", "tests/host/**"],
					setupFiles,
					testTimeout: 180_000,
					hookTimeout: 180_000,
				},
			},
			{ test: { ...inBrowser, name: "e2e", include: ["tests/e2e/**/*.test.ts"] } },
			{ test: { ...inBrowser, name: "host", include: ["tests/host/**/*.test.ts"] } },
		],
	},
});
