import { readFileSync } from "node:fs";

export function readCases(name: "rename" | "fields" | "format" | "undo") {
	return JSON.parse(readFileSync(`tests/fixtures/cases/${name}.json`, "utf8"));
}
