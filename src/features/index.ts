import { appCommandLine } from "./app-command-line";
import { blockMetadata } from "./block-metadata";
import { bridges } from "./bridges";
import { compatibility } from "./compatibility";
import { fieldTypes } from "./field-types";
import { fields } from "./fields";
import { formatting } from "./format";
import { glossaryFeature } from "./glossary";
import { guard } from "./guard";
import { history } from "./history";
import { moves } from "./moves";
import { tables } from "./query";
import { references, referenceSources } from "./references";
import { rename } from "./rename";
import { shadowNotes, readOnly } from "./shadows";
import { statuses } from "./statuses";
import { tagMenu } from "./tag-actions";
import { tagOperations } from "./tag-operations";
import { tagPages } from "./tag-pages";
import { tagsConfig, enumerations, tagAliases, tagTypes, multiWordTags } from "./tags-config";
import { vaultCheck } from "./vault-check";

/** Every feature, in the order of the settings tab. */
export const FEATURES = [
	rename,
	references,
	referenceSources,
	tagPages,
	tagMenu,
	tagOperations,
	tagsConfig,
	enumerations,
	tagAliases,
	tagTypes,
	multiWordTags,
	shadowNotes,
	readOnly,
	moves,
	bridges,
	fieldTypes,
	fields,
	statuses,
	tables,
	blockMetadata,
	glossaryFeature,
	formatting,
	vaultCheck,
	guard,
	history,
	appCommandLine,
	compatibility,
] as const;
