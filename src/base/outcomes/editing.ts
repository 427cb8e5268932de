/** What dialogs and cells report. */
export const EDITING_MESSAGES = {
	"edit-cancelled": () => "Saving was cancelled.",
	"value-changed-meanwhile": ({ field, now }: { field: string; now: string | undefined }) =>
		`“${field}” has been ${now === undefined ? "emptied" : `changed to “${now}”`} in the note meanwhile, so nothing was saved. Try again to replace that.`,
	"field-exists": ({ field }: { field: string }) => `The note has a field “${field}” already.`,
	"link-without-quotes": ({ field }: { field: string }) =>
		`“${field}” holds a link without quotes, which YAML reads as a list in a list. Put it in quotes first.`,
	"property-not-found": ({ property }: { property: string }) =>
		`No note has the property “${property}” in its frontmatter.`,
};
