export const EDITING_MESSAGES = {};
