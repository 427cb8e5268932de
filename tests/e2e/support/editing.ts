import { expect } from "vitest";
import { openHost } from "./host";

export const tableOf = (spec: string) => `Top\n\n\`\`\`tagsmith\n${spec}\n\`\`\`\n`;
export const fieldDialog = (host) => host.page.locator(".tagsmith-field-dialog");
export const suggestions = (host) => host.page.locator(".suggestion-item").allTextContents();

/** Opens a host whose index is complete. */
export async function openReady(files, options = {}) {
	const host = await openHost({ files, ...options });
	await host.page.evaluate(() => window.app.plugins.plugins.tagsmith.api.ready());
	return host;
}

/** Opens a table of the notes in the folder N. */
export async function openTable(files, columns: string, options = {}) {
	const table = tableOf(`from: '"N"'\ncolumns: [file.name, ${columns}]`);
	const host = await openReady({ ...files, "Table.md": table }, options);
	await host.openNote("Table.md");
	await host.page.getByRole("gridcell").first().waitFor();
	return host;
}

/** The cell at a position, counted from 0. */
export function cellAt(host, row: number, column: number) {
	return host.page.locator(`.tagsmith-grid [aria-rowindex="${row + 2}"] > :nth-child(${column + 1})`);
}

/** Chooses an item of a file's menu in the explorer. */
export async function fromFileMenu(host, path: string, title: string | RegExp) {
	await host.page.locator(`[data-path="${path}"]`).click({ button: "right" });
	await host.menuItem(title).click();
}

/** Waits until a file has this text. The editor saves two seconds after the last key. */
export function expectFile(host, path: string, text: string) {
	return expect.poll(() => host.read(path), { timeout: 10_000 }).toBe(text);
}
