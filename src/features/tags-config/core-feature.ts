import type { CoreFeature } from "../../vault/core";
import { ConfigFile } from "./config-file";
import { SWITCHES } from "./settings";

/** Aliases, types and renames under Node. The file is read whenever the index is made ready. */
export const tagsConfigCore: CoreFeature = {
	id: SWITCHES.file,
	install: (core) => new ConfigFile(core).install(),
};
