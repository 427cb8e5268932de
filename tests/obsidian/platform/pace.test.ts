import { afterEach, expect, it, vi } from "vitest";
import { createPace } from "../../../src/obsidian/platform/pace";

afterEach(() => vi.unstubAllGlobals());

it("opens one channel for all pauses, and ends every pause also after unloading", async () => {
	const channels: MessageChannel[] = [];
	class Counted extends MessageChannel {
		constructor() {
			super();
			channels.push(this);
		}
	}
	vi.stubGlobal("MessageChannel", Counted);
	vi.stubGlobal("window", { setTimeout });
	let unload;
	const pace = createPace({ register: (callback) => (unload = callback) });
	const ended: string[] = [];
	const pause = (name) => pace.pause().then(() => ended.push(name));
	await Promise.all([pause("first"), pause("second")]);
	const underWay = pause("under way");
	unload();
	await Promise.all([underWay, pause("later")]);
	expect(ended).toEqual(["first", "second", "under way", "later"]);
	expect(channels).toHaveLength(1);
});
