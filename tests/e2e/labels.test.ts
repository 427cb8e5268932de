import { expect, it } from "vitest";
import { sharedBrowser } from "./support/browser";
import { unusableControls } from "./support/labels";

it("finds the controls that a keyboard or a screen reader cannot use, and no others", async () => {
	const page = await (await sharedBrowser()).newPage();
	await page.setContent(`<div id="surface">
		<button>Text</button><input aria-label="Label"><label>Around <input type="checkbox"></label>
		<div role="grid" aria-label="Grid" tabindex="0"><button tabindex="-1">Cell</button></div>
		<button disabled></button><button style="display: none"></button>
		<input placeholder="Hint"><select></select><a style="cursor: pointer">Link</a></div>`);
	expect(await unusableControls(page.locator("#surface"))).toEqual([
		'No name: <input placeholder="Hint">',
		"No name: <select></select>",
		'No name: <a style="cursor: pointer">Link</a>',
		'No Tab stop: <a style="cursor: pointer">Link</a>',
	]);
});
