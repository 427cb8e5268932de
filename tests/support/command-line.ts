import { runCommandLine } from "../../src/node/cli/command-line";

/** Runs the command line in this process. With `answers`, as on a terminal. */
export async function tagsmith(folder: string, argv: string[], answers?: string[]) {
	const result = { code: 0, out: "", err: "" };
	result.code = await runCommandLine(argv, {
		folder,
		print: (text) => void (result.out += text),
		say: (message) => void (result.err += `${message}\n`),
		progress: () => undefined,
		interruption: () => new AbortController().signal,
		ask:
			answers &&
			(async (question) => {
				result.err += `${question}\n`;
				return answers.shift() ?? "";
			}),
	});
	return result;
}
