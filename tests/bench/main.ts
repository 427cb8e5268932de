import { cpus } from "node:os";
import { removeTemporaryFolders } from "../support/folders";
import { format } from "./format";
import { heap, hostile, memory, note, open, rename, update } from "./library";
import { query } from "./query";
import { VAULT_NAME } from "./vaults";

const parts = { open, rename, update, memory, heap, note, hostile, format, query };
const wanted = process.argv.slice(2);

process.stdout.write(`On ${VAULT_NAME}; Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
try {
	for (const [name, run] of Object.entries(parts))
		if (wanted.length === 0 || wanted.includes(name)) await run();
} finally {
	removeTemporaryFolders();
}
