import { counted, inWords } from "../words";

/** What a preview says about its own list of warnings, and about the files that the user has unticked. */
export const PREVIEW_MESSAGES = {
	"same-on-lines": ({ lines }: { lines: readonly number[] }) =>
		`The same goes for ${lines.length === 1 ? "line" : "lines"} ${inWords(lines.map(String))}.`,
	"unticked-notes": ({ count }: { count: number }) =>
		`The references that change will miss the ${counted(count, "note")} that you unticked.`,
	"unticked-references": ({ count }: { count: number }) =>
		`The references in ${counted(count, "unticked file")} keep the old name, and will miss what changes.`,
	"unticked-causes": ({ group }: { group: string }) =>
		`Under “${group}”, what follows only from an unticked file is left out too.`,
};
