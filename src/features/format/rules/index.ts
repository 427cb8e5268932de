import { inPhaseOrder } from "../phases";
import type { Rule } from "../rule";
import {
	consecutiveBlankLines,
	headingBlankLines,
	lineBreakAtDocumentEnd,
	paragraphBlankLines,
} from "./blank-lines";
import { capitalizeHeadings } from "./capitalize";
import { spaceAroundCjk } from "./cjk";
import { footnoteAfterPunctuation, moveFootnotesToTheBottom, reIndexFootnotes } from "./footnotes";
import { fileNameHeading, headerIncrement } from "./headings";
import { removeHyphenatedLineBreaks } from "./hyphens";
import { removeConsecutiveListMarkers, removeEmptyListMarkers, spaceAfterListMarkers } from "./lists";
import { convertSpacesToTabs, properEllipsis, removeMultipleSpaces, trailingSpaces } from "./text";
import { yamlTimestamp } from "./timestamp";
import { compactYaml, formatTagsInYaml, insertYamlAttributes, yamlTitle } from "./yaml";

/** The rules in the order in which they run. Within a phase, list a rule after those that can give it work, to save a round. */
export const RULES: readonly Rule[] = inPhaseOrder([
	formatTagsInYaml,
	compactYaml,
	insertYamlAttributes,
	fileNameHeading,
	headerIncrement,
	footnoteAfterPunctuation,
	moveFootnotesToTheBottom,
	reIndexFootnotes,
	removeConsecutiveListMarkers,
	removeEmptyListMarkers,
	spaceAfterListMarkers,
	removeMultipleSpaces,
	trailingSpaces,
	removeHyphenatedLineBreaks,
	properEllipsis,
	convertSpacesToTabs,
	spaceAroundCjk,
	capitalizeHeadings,
	headingBlankLines,
	paragraphBlankLines,
	consecutiveBlankLines,
	lineBreakAtDocumentEnd,
	yamlTitle,
	yamlTimestamp,
]);
