/** What dialogs and cells report. */
export const EDITING_MESSAGES = {
	"edit-cancelled": () => "Saving was cancelled.",
};
