/** What operations on tags, tag pages, blocks and shadow notes report. */
export const TAG_MESSAGES = {};
