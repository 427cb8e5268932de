import { defineFeature } from "../../domain/actions/feature";
import { extractBlock } from "./actions/extract-block";
import { inlineNote } from "./actions/inline-note";
import { addBlockHooks } from "./hooks";

export const blockMetadata = defineFeature({
	id: "block-metadata",
	name: "Block metadata",
	description:
		"Give a paragraph or list item fields by ending it with ^{key: value}, and show them as chips.",
	install: (core, register) => register(addBlockHooks(core)),
	actions: [extractBlock, inlineNote],
});
