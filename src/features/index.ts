import { rename } from "./rename";
import { references } from "./references";
import { tagPages } from "./tag-pages";
import { tagMenu } from "./tag-actions";
import { tagOperations } from "./tag-operations";
import { tagsConfig, enumerations, tagAliases, tagTypes, multiWordTags } from "./tags-config";
import { shadowNotes, readOnly } from "./shadows";
import { bridges } from "./bridges";
import { fields } from "./fields";
import { statuses } from "./statuses";
import { tables } from "./query";
import { blockMetadata } from "./block-metadata";
import { glossaryFeature } from "./glossary";
import { formatting } from "./format";
import { vaultCheck } from "./vault-check";
import { guard } from "./guard";
import { history } from "./history";
import { appCommandLine } from "./app-command-line";
import { compatibility } from "./compatibility";

/** Every feature, in the order of the settings tab. */
export const FEATURES = [rename, references, tagPages, tagMenu, tagOperations, tagsConfig, enumerations, tagAliases, tagTypes, multiWordTags, shadowNotes, readOnly, bridges, fields, statuses, tables, blockMetadata, glossaryFeature, formatting, vaultCheck, guard, history, appCommandLine, compatibility] as const;
