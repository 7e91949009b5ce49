/** Whether a text starts with a scheme, such as `https:` or `mailto:`. A single letter is a Windows drive instead. */
export const isWholeAddress = (text: string): boolean => /^[a-z][a-z\d+.-]+:/i.test(text);
