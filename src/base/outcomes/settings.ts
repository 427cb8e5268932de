export const SETTINGS_MESSAGES = {};
