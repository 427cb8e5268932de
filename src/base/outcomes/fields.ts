/** What operations on fields, classes, statuses and tables report. */
export const FIELD_MESSAGES = {};
