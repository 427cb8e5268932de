import { Component } from "obsidian";
import type { Result } from "../../../domain/query/engine";
import type { Row } from "../../../domain/query/reader";
import { shownText } from "../../../domain/query/shown-text";
import type { Column } from "../../../domain/query/spec";
import type { Arrangement } from "../arrange";
import { type Cell, contentOf, identityOf, isSameRow, placeChildren } from "./grid-rows";

/** The height in pixels of each row of a long table. The style sheet gets it as a variable. */
const ROW_HEIGHT = 34;
/** Up to this many rows are all drawn, and their text wraps. */
const SHORT_TABLE = 30;
const OFFSCREEN_ROWS = 5;
/** In characters: how far a column of long text may shrink, and the most that it asks for. */
const MIN_COLUMN_WIDTH = 16;
const MAX_COLUMN_WIDTH = 50;
const ROWS_PER_PAGE = 10;
const HEADER_ROW = -1;

export interface GridOwner {
	drawCell(element: HTMLElement, cell: Cell): void;
	/** Gives a promise while an editor is open in the cell. */
	activate(element: HTMLElement, cell: Cell, gesture: MouseEvent | KeyboardEvent): Promise<void> | undefined;
	sortBy(label: string): void;
	showHeaderMenu(column: Column, event: MouseEvent): void;
}

/** Whether the gesture is a right-click or F2, which lead to a menu or a dialog. */
export function asksForMore(gesture: MouseEvent | KeyboardEvent): boolean {
	return "key" in gesture ? gesture.key === "F2" : gesture.type === "contextmenu";
}

/** Draws the visible rows of a result, and moves the focus among its cells. */
export class Grid extends Component {
	private readonly scroller: HTMLElement;
	private readonly head: HTMLElement;
	private readonly body: HTMLElement;
	private result: Result | undefined;
	/** The drawn rows, keyed by their content, so that a row that has not changed keeps its element. */
	private drawn = new Map<string, HTMLElement>();
	/** The value that each cell was drawn with. */
	private readonly contents = new WeakMap<HTMLElement, string>();
	private scrollTop = 0;
	private active = { row: HEADER_ROW, column: 0 };
	/** The cells with an open editor. Their rows keep their elements until it closes, even if the result has lost them. */
	private readonly editing = new Map<HTMLElement, string>();

	constructor(
		parent: HTMLElement,
		private readonly owner: GridOwner,
	) {
		super();
		this.scroller = parent.createDiv({ cls: "tagsmith-grid", attr: { role: "grid" } });
		this.head = this.scroller.createDiv({
			cls: "tagsmith-grid-head",
			attr: { role: "row", "aria-rowindex": 1 },
		});
		this.body = this.scroller.createDiv({ cls: "tagsmith-grid-body", attr: { role: "rowgroup" } });
	}

	override onload(): void {
		const { scroller } = this;
		this.registerDomEvent(scroller, "scroll", () => {
			this.scrollTop = scroller.scrollTop;
			this.draw();
		});
		// The app takes blocks out of the document as they leave the screen, and a browser then forgets their scrolling.
		const resizeObserver = new ResizeObserver(() => {
			if (scroller.scrollTop === 0) scroller.scrollTop = this.scrollTop;
		});
		resizeObserver.observe(scroller);
		this.register(() => resizeObserver.disconnect());
		this.registerDomEvent(scroller, "click", (event) => this.onClick(event));
		this.registerDomEvent(scroller, "contextmenu", (event) => this.onClick(event));
		this.registerDomEvent(scroller, "keydown", (event) => this.onKey(event));
		this.register(() => (this.result = undefined));
	}

	show(result: Result, sort: Arrangement["sort"], fromTop: boolean): void {
		const { scroller, head, body, result: old } = this;
		const { columns, rows } = result;
		const hadFocus = this.hasFocus();
		const current = old?.rows[this.active.row];
		const moved = current && !fromTop ? rows.findIndex((row) => isSameRow(row, current)) : -1;
		this.active = {
			row: moved >= 0 ? moved : Math.min(this.active.row, rows.length - 1),
			column: Math.min(this.active.column, columns.length - 1),
		};
		this.result = result;
		const hasOtherColumns = JSON.stringify(old?.columns) !== JSON.stringify(columns);
		if (hasOtherColumns) {
			head.empty();
			for (const { label } of columns)
				head.createDiv({ text: label, attr: { role: "columnheader", tabindex: -1 } });
		}
		// The columns keep their width while the user filters, sorts or edits.
		if (hasOtherColumns || (!fromTop && old?.rows.length === 0)) this.sizeColumns(result);
		columns.forEach(({ label }, at) => {
			const order = sort?.label !== label ? "none" : sort.descending ? "descending" : "ascending";
			head.children[at]?.setAttribute("aria-sort", order);
		});
		scroller.setAttr("aria-rowcount", rows.length + 1);
		scroller.toggleClass("is-long", rows.length > SHORT_TABLE);
		body.setCssProps({ "--row-height": `${ROW_HEIGHT}px`, "--rows": String(rows.length) });
		if (fromTop) scroller.scrollTop = this.scrollTop = 0;
		this.draw(hadFocus);
	}

	focus(): void {
		this.activeCell()?.focus();
	}

	private sizeColumns(result: Result): void {
		const sample = result.rows.slice(0, SHORT_TABLE).map((row) => result.spelledValuesOf(row));
		const lengths = result.columns.map(({ label }, at) =>
			Math.min(
				MAX_COLUMN_WIDTH,
				Math.max(label.length + 2, ...sample.map((values) => shownText(values[at]).length)) + 3,
			),
		);
		const tracks = lengths.map((length) => `minmax(${Math.min(length, MIN_COLUMN_WIDTH)}ch, ${length}fr)`);
		const least = lengths.reduce((sum, length) => sum + Math.min(length, MIN_COLUMN_WIDTH), 0);
		this.scroller.setCssProps({ "--columns": tracks.join(" "), "--least-width": `${least}ch` });
	}

	private draw(hadFocus = this.hasFocus()): void {
		const { result, scroller, body, active } = this;
		if (!result) return;
		const { rows } = result;
		const first =
			rows.length > SHORT_TABLE ? Math.max(0, Math.floor(this.scrollTop / ROW_HEIGHT) - OFFSCREEN_ROWS) : 0;
		// This uses the window's height, because a block can be drawn before it is in the document and has a height of its
		// own.
		const count = Math.max(SHORT_TABLE, Math.ceil(scroller.win.innerHeight / ROW_HEIGHT) + OFFSCREEN_ROWS);
		const positions = new Set([...Array.from({ length: count }, (_, at) => first + at), active.row]);
		const edited = new Map(Array.from(this.editing, ([cell, identity]) => [identity, cell.parentElement]));
		// A row that is being edited may have left the result, and must not share its index with the row that took its
		// place.
		for (const element of edited.values()) element?.removeAttribute("aria-rowindex");
		const drawn = new Map<string, HTMLElement>();
		for (const position of [...positions].sort((a, b) => a - b)) {
			const row = rows[position];
			if (!row) continue;
			const identity = identityOf(row);
			const key = edited.has(identity)
				? identity
				: JSON.stringify([
						identity,
						result.columns,
						...result.columns.map((_, column) => contentOf({ result, row, column })),
					]);
			const element = edited.get(identity) ?? this.drawn.get(key) ?? this.createRow(result, row);
			if (edited.has(identity)) this.redrawIdleCells(element, result, row);
			element.setAttr("aria-rowindex", position + 2);
			element.setCssProps({ "--row": String(position) });
			drawn.set(key, element);
		}
		this.drawn = drawn;
		placeChildren(body, [...drawn.values()], new Set(edited.values()));
		scroller.querySelector("[role=row] > [tabindex='0']")?.setAttribute("tabindex", "-1");
		const cell = this.activeCell();
		cell?.setAttribute("tabindex", "0");
		if (hadFocus && !scroller.doc.activeElement?.closest(".is-editing > *"))
			cell?.focus({ preventScroll: true });
	}

	private createRow(result: Result, row: Row): HTMLElement {
		const element = createDiv({ attr: { role: "row" } });
		for (const column of result.columns.keys())
			this.drawCell(element.createDiv({ attr: { role: "gridcell", tabindex: -1 } }), { result, row, column });
		return element;
	}

	/** Brings the other cells of a row with an open editor up to date. */
	private redrawIdleCells(element: HTMLElement, result: Result, row: Row): void {
		element.findAll(":scope > *").forEach((cell, column) => {
			if (!this.editing.has(cell)) this.drawCell(cell, { result, row, column });
		});
	}

	private drawCell(element: HTMLElement, cell: Cell): void {
		const content = contentOf(cell);
		if (this.contents.get(element) === content) return;
		this.contents.set(element, content);
		element.empty();
		element.removeAttribute("title");
		this.owner.drawCell(element, cell);
	}

	private hasFocus(): boolean {
		return this.scroller.contains(this.scroller.doc.activeElement);
	}

	private activeCell(): HTMLElement | null {
		const { row, column } = this.active;
		return this.scroller.querySelector(`[aria-rowindex="${row + 2}"] > :nth-child(${column + 1})`);
	}

	private onClick(event: MouseEvent): void {
		const cell = (event.target as HTMLElement).closest<HTMLElement>("[aria-rowindex] > *");
		const row = cell?.parentElement;
		if (!cell || !row) return;
		this.active = { row: Number(row.getAttr("aria-rowindex")) - 2, column: [...row.children].indexOf(cell) };
		this.draw();
		// Drawing replaces a row whose note has changed, and an editor in its old cell would never be seen.
		this.activate(this.activeCell() ?? cell, event);
	}

	private onKey(event: KeyboardEvent): void {
		const { result, active } = this;
		const cell = this.activeCell();
		if (!result || !cell || event.target !== cell) return;
		const { row, column } = active;
		const moves: Record<string, Partial<typeof active> | undefined> = {
			ArrowUp: { row: row - 1 },
			ArrowDown: { row: row + 1 },
			ArrowLeft: { column: column - 1 },
			ArrowRight: { column: column + 1 },
			PageUp: { row: row - ROWS_PER_PAGE },
			PageDown: { row: row + ROWS_PER_PAGE },
			Home: { row: 0 },
			End: { row: Infinity },
		};
		const move = moves[event.key];
		if (!move && !["Enter", " ", "F2"].includes(event.key)) return;
		event.preventDefault();
		event.stopPropagation();
		if (!move) return this.activate(cell, event);
		this.active = {
			row: Math.max(HEADER_ROW, Math.min(move.row ?? row, result.rows.length - 1)),
			column: Math.max(0, Math.min(move.column ?? column, result.columns.length - 1)),
		};
		this.draw();
		this.activeCell()?.scrollIntoView({ block: "nearest", inline: "nearest" });
	}

	private activateHeader(column: Column | undefined, gesture: MouseEvent | KeyboardEvent): void {
		if (!column) return;
		if (!asksForMore(gesture)) this.owner.sortBy(column.label);
		else if (!("key" in gesture)) this.owner.showHeaderMenu(column, gesture);
	}

	private activate(cell: HTMLElement, gesture: MouseEvent | KeyboardEvent): void {
		const { result, owner, editing } = this;
		const { column } = this.active;
		const row = result?.rows[this.active.row];
		if (!result || editing.has(cell)) return;
		if (!row) return this.activateHeader(result.columns[column], gesture);
		const closed = owner.activate(cell, { result, row, column }, gesture);
		if (!closed) return;
		editing.set(cell, identityOf(row));
		cell.addClass("is-editing");
		// On a phone, the editor's buttons may lie beyond the table's edge.
		cell.scrollIntoView({ block: "nearest", inline: "nearest" });
		void closed.then(() => {
			editing.delete(cell);
			cell.removeClass("is-editing");
			this.draw(this.hasFocus() || cell.doc.activeElement === cell.doc.body);
		});
	}
}
