import { SourceError } from "../../base/errors";
import { lineAndColumn, type Span } from "../../base/text";

/** A mistake in an expression. Its line, column and span count from the start of the expression's text. */
export class ExpressionError extends SourceError {
	override name = "ExpressionError";
	readonly span: Span;

	constructor(reason: string, text: string, { from, to }: Span) {
		const { line, column } = lineAndColumn(text, from);
		super(reason, line, column);
		this.span = { from, to };
	}
}
