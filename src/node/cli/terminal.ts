import { createInterface } from "node:readline/promises";
import { codeOf } from "../../base/errors";
import { counted, formatCount } from "../../base/words";

/** What a command may know of the process that runs it. */
export interface Terminal {
	folder: string;
	/** Results. */
	print(text: string): void;
	/** Messages, a line each. */
	say(message: string): void;
	progress(done: number, total: number, work: string): void;
	/** Absent when nobody is there to answer. */
	ask?: (question: string) => Promise<string>;
	/** From now on, Ctrl+C aborts this signal instead of ending the process. */
	interruption(): AbortSignal;
}

const ERASE_LINE = "\r\u001B[K";

const BAR_WIDTH = 24;

/** A note's name or text must not send commands to the terminal, overwrite a line, or reverse the text that follows. */
export function printable(text: string): string {
	return text.replace(/[^\P{Cc}\n\t\r]|\r(?!\n)|[\u202A-\u202E\u2066-\u2069]/gu, "\uFFFD");
}

export function progressBar(done: number, total: number, work: string): string {
	const filled = Math.floor((BAR_WIDTH * done) / total);
	return `${work} [${"#".repeat(filled).padEnd(BAR_WIDTH, "-")}] ${formatCount(done)} of ${counted(total, "file")}`;
}

export function processTerminal(): Terminal {
	const { stdin, stdout, stderr } = process;
	// `tagsmith tags | head` closes the pipe early, which is no fault.
	stdout.on("error", (error) => {
		if (codeOf(error) !== "EPIPE") throw error;
	});
	let shown: number | undefined;
	return {
		folder: process.cwd(),
		print: (text) => void stdout.write(stdout.isTTY ? printable(text) : text),
		say: (message) => void stderr.write(`${stderr.isTTY ? ERASE_LINE : ""}${printable(message)}\n`),
		progress(done, total, work) {
			// The first call only starts the clock, so that a short run shows no bar.
			shown ??= Date.now();
			if (!stderr.isTTY || (done < total && Date.now() - shown < 100)) return;
			shown = Date.now();
			stderr.write(ERASE_LINE + (done < total ? progressBar(done, total, work) : ""));
		},
		ask:
			stdin.isTTY && stderr.isTTY
				? async (question) => {
						const lines = createInterface({ input: stdin, output: stderr });
						try {
							return (await lines.question(printable(question))).trim().toLowerCase();
						} catch {
							// Ctrl+C and Ctrl+D mean no.
							return "";
						} finally {
							lines.close();
						}
					}
				: undefined,
		interruption() {
			const controller = new AbortController();
			process.once("SIGINT", () => controller.abort());
			return controller.signal;
		},
	};
}
