import * as z from 'zod';
import { compilePattern } from '../model/files/pattern';
import * as field from './fields';

/** The schema of a macro's `onFile`. */
export const fileTriggerSchema = z.strictObject({
  folder: z.string().min(1).describe('The folder to watch'),
  pattern: field.satisfying(compilePattern).optional().describe('Which files count, such as *.pdf'),
  variable: field.variable.optional().describe('The variable for the full path of the file. The default is "file"'),
  nameVariable: field.variable.optional().describe('The variable for its name, without the extension'),
});
export type FileTrigger = z.infer<typeof fileTriggerSchema>;

/** The variable that gets a file's path, and then the one that gets its name, if there is one. */
export function variablesGivenBy(trigger: FileTrigger | undefined): string[] {
  if (!trigger) return [];
  return [trigger.variable ?? 'file', ...(trigger.nameVariable === undefined ? [] : [trigger.nameVariable])];
}
