import { defineConfig } from "vitest/config";

export default defineConfig({
	test: {
		projects: [
			{
				test: {
					name: "unit",
					include: ["tests/**/*.test.ts"],
					exclude: ["tests/e2e/**"],
					setupFiles: ["tests/support/setup.ts"],
					testTimeout: 180_000,
					hookTimeout: 180_000,
				},
			},
			{
				test: {
					name: "e2e",
					include: ["tests/e2e/**/*.test.ts"],
					globalSetup: ["tests/support/build-for-browser.ts"],
					setupFiles: ["tests/support/setup.ts"],
					testTimeout: 120_000,
					hookTimeout: 120_000,
					// On a busy machine a simulated key can come before a redraw. A fault that is not a race fails both times.
					retry: 1,
					expect: { poll: { timeout: 20_000 } },
				},
			},
		],
	},
});
