import type { FeatureContext } from "../context/feature-context";
import { openActionDialog } from "./action-dialog";

/** Opens the dialog that renames a tag, with a new name already typed. */
export function openRenameDialog(context: FeatureContext, from: string, { to }: { to: string }): void {
	openActionDialog(context, "tags.rename", { known: { from }, initial: { to } });
}
