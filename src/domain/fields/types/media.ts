import { extensionOf } from "../../../base/paths";
import { defineFieldType } from "./field-type";
import { fileType } from "./file";
import { defineListType } from "./list";

const MEDIA_EXTENSION =
	/^(avif|bmp|gif|jpe?g|png|svg|webp|flac|m4a|mp3|ogg|wav|3gp|mkv|mov|mp4|ogv|webm|pdf)$/;

/** A link to an image, a recording or a PDF. */
export const mediaType = defineFieldType({
	...fileType,
	control: "media",
	icon: () => "image",
	options: [...fileType.options, "embed"],
	choices: { kind: "files", accepts: (path) => MEDIA_EXTENSION.test(extensionOf(path)) },
});

export const multiMediaType = defineListType("Media", {
	icon: mediaType.icon,
	options: mediaType.options,
	choices: mediaType.choices,
});
