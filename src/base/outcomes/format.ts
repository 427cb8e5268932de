/** What formatting reports. */
export const FORMAT_MESSAGES = {};
