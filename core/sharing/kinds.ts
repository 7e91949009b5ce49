// A package is one file that holds a macro with its pictures, and the macros and scripts that it calls. This folder
// decides what goes in, and native/shared/sharing/ reads and writes the file.

import * as z from 'zod';

export const PACKAGE_EXTENSION = '.pianola';

/** What stays out of a package unless the user adds it. Secrets always stay out. */
export const additionsSchema = z.strictObject({ data: z.boolean(), values: z.boolean(), paths: z.boolean() });
export type Additions = z.infer<typeof additionsSchema>;
export const NO_ADDITIONS: Additions = { data: false, values: false, paths: false };

export interface Contents {
  name: string;
  steps: number;
  pictures: number;
  /** The names of the called macros, of the files of code, and of the sheets. */
  macros: string[];
  scripts: string[];
  sheets: string[];
}

/** What the sender is told about a package. */
export interface PackReport {
  contents: Contents;
  /** The names of the secrets, which are never packed. */
  secrets: string[];
  /** For each addition, what it concerns, whether it was added or not: files, variables, and places in the macros. */
  optional: Record<keyof Additions, string[]>;
  /** The triggers, in words, and whether a step types or writes a text that the macro holds. */
  triggers: string[];
  hasText: boolean;
  warnings: string[];
}

/** What the receiver is told about a package. */
export interface Received {
  contents: Contents;
  /** What they must supply, and the triggers that the macro had, as sentences. */
  needs: string[];
  triggers: string[];
}
