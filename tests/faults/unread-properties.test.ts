import { describe, expect, it } from "vitest";
import { fieldJob, renameFieldJob } from "../../src/domain/fields/jobs";
import { openCore } from "../../src/node/platform/open-core";
import { makeVault, readFiles } from "../support/folders";

const NEAR = {
	"above.md": "\n---\nstatus: open\n---\n",
	"dots.md": "---\nstatus: open\n...\n",
	"space.md": "--- \nStatus: open\n---\n",
};
const UNREAD = {
	...NEAR,
	"invalid.md": "---\nstatus: open\nb: [\n---\n",
	"other.md": "--- \nrank: 1\n---\n",
};
const FILES = { ...UNREAD, "good.md": "---\nstatus: open\nrank: 1\n---\n" };
const inAll = (change) => (core) => fieldJob(core, Object.keys(FILES), { field: "status", change });

describe("properties that cannot be read", () => {
	it.each([
		["rename", (core) => renameFieldJob(core, { field: "status", newKey: "state" }), "state: open\n"],
		["remove", inAll({ kind: "remove" }), ""],
		["remove a value", inAll({ kind: "remove", value: "open" }), "status:\n"],
		["replace", inAll({ kind: "replace", old: "open", value: "done" }), "status: done\n"],
	])("are named and left alone if they have the field: %s", async (_name, job, line) => {
		const folder = makeVault(FILES);
		const core = await openCore(folder);
		const { warnings, skipped } = await core.run(() => job(core));
		expect(warnings.map((warning) => warning.split(": Its properties were left alone")[0]).sort()).toEqual(
			Object.keys(NEAR),
		);
		expect(skipped).toEqual([
			{ path: "invalid.md", code: "invalid-yaml", reason: expect.stringContaining("invalid YAML") },
		]);
		expect(readFiles(folder)).toEqual({ ...UNREAD, "good.md": `---\n${line}rank: 1\n---\n` });
	});

	it("are named when the same field is set further down", async () => {
		const folder = makeVault({ "n.md": `${NEAR["space.md"]}status:: open\n` });
		const core = await openCore(folder);
		const job = fieldJob(core, ["n.md"], { field: "status", change: { kind: "set", value: "done" } });
		expect((await core.run(job)).warnings).toEqual([expect.stringMatching(/^n\.md: .*without the space/)]);
		expect(readFiles(folder)).toEqual({ "n.md": `${NEAR["space.md"]}status:: done\n` });
	});
});
