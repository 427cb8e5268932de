export const CHECK_MESSAGES = {};
