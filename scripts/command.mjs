import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { installDependencies } from "./start-dependencies.mjs";
import { checkVault } from "./start-install.mjs";

export const say = (text) => process.stdout.write(`${text}\n`);

/**
 * Runs a script whose only argument is an optional vault. `main` gets the vault's absolute path, and runs in the
 * project's folder once the packages are installed.
 */
export async function runWithVault(usage, main) {
	const [target, ...extra] = process.argv.slice(2);
	if (target === "--help" || target === "-h") return say(usage);
	try {
		if (extra.length > 0) throw new Error(`Give one vault. Put a path with spaces in quotes.\n\n${usage}`);
		// npm runs scripts in the project's folder, and keeps the user's own in INIT_CWD.
		const vault = target === undefined ? undefined : resolve(process.env.INIT_CWD ?? ".", target);
		if (vault) checkVault(vault);
		process.chdir(fileURLToPath(new URL("..", import.meta.url)));
		installDependencies();
		await main(vault);
	} catch (error) {
		process.stderr.write(`${error.message}\n`);
		process.exitCode = 1;
	}
}
