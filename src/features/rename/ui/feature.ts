import type { FeatureUi } from "../../../obsidian/context/feature-ui";
import { tagsViewRows } from "../../../obsidian/internals/tag-elements";
import { rename } from "..";

export const renameUi: FeatureUi = { feature: rename, uses: [tagsViewRows] };
