import type { CoreFeature } from "../vault/core";
import { blockMetadataCore } from "./block-metadata/core-feature";
import { fieldsCoreFeature } from "./fields/core-feature";
import { queryRenames } from "./query/follow-renames";
import { references } from "./references/references";
import { readOnlyFolders } from "./shadows/read-only";
import { shadowNotes } from "./shadows/shadows";
import { statusesCoreFeature } from "./statuses/changes";
import { tagsConfigCore } from "./tags-config/core-feature";
import { vaultCheck } from "./vault-check/vault-check";

/** What the features add to the core, in the plugin and under Node alike. */
export const CORE_FEATURES: readonly CoreFeature[] = [
	readOnlyFolders,
	shadowNotes,
	tagsConfigCore,
	references,
	fieldsCoreFeature,
	statusesCoreFeature,
	vaultCheck,
	queryRenames,
	blockMetadataCore,
];
