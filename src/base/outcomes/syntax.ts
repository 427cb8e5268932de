/** Why the text of one note cannot be read or edited as asked. */
export const SYNTAX_MESSAGES = {};
