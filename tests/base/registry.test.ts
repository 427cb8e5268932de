import { expect, it } from "vitest";
import { Registry } from "../../src/base/registry";

it("does not call a listener that an earlier one has just removed", () => {
	const heard = [];
	const listeners = new Registry<() => void>();
	listeners.add(() => removeSecond());
	const removeSecond = listeners.add(() => heard.push("second"));
	listeners.add(() => heard.push("third"));
	for (const listener of listeners) listener();
	expect(heard).toEqual(["third"]);
});
