import { readFileSync } from "node:fs";
import { bundleStyles } from "./plugin-build.mjs";

if (readFileSync("styles.css", "utf8") !== bundleStyles()) {
	process.stderr.write(
		'styles.css differs from the stylesheets in src/. Edit those, run "npm run build", and commit styles.css.\n',
	);
	process.exitCode = 1;
}
