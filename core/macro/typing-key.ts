/** The error for a hotkey that is needed for typing, in a macro or a step that does not allow that. */
export const typingKeyProblem = (hotkey: string): string =>
  `${hotkey} cannot be a hotkey: it is needed for typing, so add Ctrl, Alt or Meta, or set "allowTypingKey"`;
