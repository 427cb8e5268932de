/** What any run reports about reading and writing its files. */
export const FILE_MESSAGES = {
	refused: ({ message }: { message: string }) => message,
	"file-error": ({ message }: { message: string }) => message,
	"invalid-source": ({ reason, line, column }: { reason: string; line: number; column: number }) =>
		`${reason} (line ${line}, column ${column})`,
	defect: ({ message }: { message: string }) =>
		`Tagsmith has a defect and left this file alone. Please report it, with the details from the console. (${message})`,

	"permission-denied": () => "Permission was denied: it is read-only or unreadable.",
	"read-only-disk": () => "It is on a read-only disk.",
	"disk-full": () => "The disk is full.",
	"quota-used": () => "The disk quota is used up.",
	"too-large-for-system": () => "It would be larger than the system allows.",
	busy: () => "Another program is using it.",
	"is-folder": () => "It is a folder.",
	"is-link": () => "It is a symbolic link.",

	"not-ordinary-file": () => "It is not an ordinary file.",
	"too-large": () => "It is larger than 128 MB, the most that Tagsmith reads.",
	"behind-link": () => "It is behind a symbolic link.",
	"file-missing": () => "It no longer exists under this name.",
	"file-exists": ({ path }: { path: string }) => `Another file has the name ${path}.`,
	"read-only-file": () => "It is read-only.",
	"read-only-folder": ({ folder }: { folder: string }) =>
		`It is in the folder “${folder}”, which Tagsmith's settings mark as read-only.`,
	"maybe-read-only": () =>
		"It may be read-only: data.json breaks off in its list of such folders. Mend or delete that file.",
	"settings-unusable": ({ problem }: { problem: string }) => problem,
	"outside-vault": () => "It is outside the vault.",
	"hidden-place": () => "It is in a hidden place.",
	"not-a-note": () => "It is not a note.",
	"outside-scope": () => "It is outside the paths that this call is confined to.",
	unreadable: ({ cause }: { cause: string }) => cause,
	"edited-during-batch": () =>
		"It was edited while the batch was being planned, so no step was applied to it.",
	"changed-after-skip": ({ skippedIn, changedIn }: { skippedIn: number; changedIn: number }) =>
		`Step ${skippedIn} skipped it, and step ${changedIn} then changed it. Check that this is what you want.`,
	"kept-changing": () => "It kept changing during the run.",
	"dependency-not-written": () => "A file that it depends on was not written.",
	"write-failed-midway": ({ cause }: { cause: string }) =>
		`${cause} It may be half written: undo this run to restore it.`,
	cancelled: () => "The run was cancelled.",
};
