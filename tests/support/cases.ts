import { readFileSync } from "node:fs";

export function readCases(name: string) {
	return JSON.parse(readFileSync(`tests/fixtures/cases/${name}.json`, "utf8"));
}
