import { MarkdownView, type Workspace } from "obsidian";
import { InputError } from "../../../base/errors";
import { QUERY_LANGUAGE } from "../../../domain/query/spec-text";
import type { FeatureUi } from "../../../obsidian/context/feature-ui";
import { addCommand } from "../../../obsidian/shell/commands";
import { insertQueryBlock } from "../../../obsidian/widgets/query-block";
import { tables } from "..";
import { LiveTable } from "./live-table";

const STARTER = `rows: notes # or sections, blocks, items, tasks
# from: '#tag and -"Folder"'
# where: { status: open }
columns: [file.name, file.tags, file.mtime]
sort: [-file.mtime]
limit: 20`;

/** In the editor Tab indents, and the cursor turns a block into its source, so no other key leads into a table. */
function focusNextTable(workspace: Workspace, all: Iterable<LiveTable>): void {
	const view = workspace.getActiveViewOfType(MarkdownView)?.contentEl;
	const box = ({ containerEl }: LiveTable): DOMRect => containerEl.getBoundingClientRect();
	const tables = [...all]
		.filter((table) => table.isDrawn && view?.contains(table.containerEl))
		.sort((a, b) => box(a).top - box(b).top);
	if (!view || !tables[0]) throw new InputError("There is no table in view.");
	const focused = tables.findIndex(({ containerEl }) => containerEl.contains(view.doc.activeElement));
	const { top } = view.getBoundingClientRect();
	const next = focused >= 0 ? tables[focused + 1] : tables.find((table) => box(table).bottom > top);
	(next ?? tables[0]).focus();
}

export const tablesUi: FeatureUi = {
	feature: tables,
	load(context) {
		const tables = new Set<LiveTable>();
		context.register(() => tables.forEach((table) => table.retire()));
		context.registerCodeBlock(QUERY_LANGUAGE, (source, element, block) => {
			const table = new LiveTable(element, context, source, block.sourcePath);
			tables.add(table);
			table.register(() => tables.delete(table));
			block.addChild(table);
		});
		addCommand(context, "focus-table", "Go to the next table", () =>
			focusNextTable(context.app.workspace, tables),
		);
		context.addCommand({
			id: "insert-table",
			name: "Insert a table of notes",
			editorCallback: (editor) => insertQueryBlock(editor, STARTER),
		});
		context.addCommand({
			id: "insert-section-table",
			name: "Insert a table of this note's sections",
			editorCallback: (editor) => insertQueryBlock(editor, "rows: sections"),
		});
	},
};
