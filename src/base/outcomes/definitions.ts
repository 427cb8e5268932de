export const DEFINITION_MESSAGES = {};
