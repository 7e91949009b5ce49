export interface ClipboardMethods {
  'clipboard.read'(): string;
  'clipboard.write'(params: { text: string }): void;
  /** Sets the text until `clipboard.restore`, or until the caller ends. */
  'clipboard.setTemporarily'(params: { text: string }): void;
  /** `reads` counts how often the temporary text has been fetched. It is undefined if this Shell cannot tell. */
  'clipboard.temporaryState'(): { isOwner: boolean; reads?: number };
  /** Puts back what was there before the temporary text, unless something else has been copied since. */
  'clipboard.restore'(): void;
}
