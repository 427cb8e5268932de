export const REFERENCE_MESSAGES = {};
