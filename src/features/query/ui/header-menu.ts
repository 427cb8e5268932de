import { Menu } from "obsidian";
import type { Column } from "../../../domain/query/spec";
import type { FeatureContext } from "../../../obsidian/context/feature-context";

/** Shows what other features offer for the fields of a column. A fact of the file, such as `file.name`, is no field. */
export function showHeaderMenu({ core, runs }: FeatureContext, column: Column, event: MouseEvent): void {
	const fields = column.fields.filter((field) => !/(^|\.)file\./.test(field));
	const offers = [...core.hooks.fieldMenuItems];
	if (fields.length === 0 || offers.length === 0) return;
	event.preventDefault();
	event.stopPropagation();
	const menu = new Menu();
	for (const field of fields) {
		for (const offer of offers) {
			menu.addItem((item) =>
				item
					.setTitle(offer.title(field))
					.setIcon(offer.icon)
					.onClick(() => runs.attempt(() => offer.run(field))),
			);
		}
	}
	menu.showAtMouseEvent(event);
}
