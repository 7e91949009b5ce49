import * as z from 'zod';
import * as field from './fields';
import { fileTriggerSchema } from './file-trigger';
import { recordedProgramSchema } from './programs';
import { nextRun } from './schedule';
import type { Step } from './steps/registry';
import { stepSchema } from './steps/step-schema';
import { tableOptionFields } from './table-options';
import { windowMatchSchema } from './target';

export { checkStep, stepSchema } from './steps/step-schema';

/** The newest format version. A macro is saved with the lowest one that it needs. */
export const FORMAT_VERSION = 2;
export const MAX_STEPS = 4_000_000;
export const MAX_MACRO_BYTES = 256 * 1024 * 1024;
const MAX_OUTPUTS = 1000;
export const MACRO_EXTENSION = '.pianola.json';

const hotstringOptionsSchema = z.strictObject({
  wholeWord: z.boolean().optional().describe('It must start a word, and be followed by a space or punctuation'),
  atWordStart: z.boolean().optional().describe('It must start a word, but needs nothing after it'),
  dropEnding: z
    .boolean()
    .optional()
    .describe('The character that ends a whole word is erased with it, and not typed again'),
  carryCase: z.boolean().optional().describe('Typing it as Btw or BTW gives the text in the same case'),
  anyCase: z.boolean().optional().describe('It counts in any mixture of small and capital letters, such as bTw'),
  caretMark: field.hotstring.optional().describe('The text cursor is left where this stands in the typed text'),
});

const triggerWindowSchema = windowMatchSchema.refine(({ saved }) => saved === undefined, {
  error: 'has no use for "saved": a window is saved only while a macro plays',
});

export const macroSchema = z.strictObject({
  $schema: z.string().optional(),
  format: z.literal('pianola'),
  version: z.literal([1, FORMAT_VERSION]),
  name: z.string().optional(),
  hotkey: field.macroHotkey.optional(),
  allowTypingKey: z
    .boolean()
    .optional()
    .describe('The hotkey may be a key that is needed for typing. That key then no longer types'),
  hotkeyWindow: triggerWindowSchema.optional().describe('The hotkey works only while this window has the focus'),
  hotkeyMode: z
    .enum(['toggle', 'hold'])
    .optional()
    .describe('The hotkey repeats the macro until it is pressed again, or for as long as it is held'),
  hotstring: field.hotstring.optional().describe('Typing this erases it, and plays the macro'),
  hotstringOptions: hotstringOptionsSchema.optional().describe('How the hotstring is recognised and replaced'),
  hotstringWindow: triggerWindowSchema.optional().describe('The hotstring works only in this window'),
  schedule: field.satisfying(nextRun).optional().describe('When to play, as a cron pattern in local time'),
  onWindow: triggerWindowSchema
    .refine(({ focused }) => !focused, { error: 'has no use for "focused": it is for a window that appears' })
    .optional()
    .describe('Play whenever such a window appears'),
  onFile: fileTriggerSchema.optional().describe('Play once for each file that arrives in a folder'),
  variables: z
    .record(field.variable, z.string())
    .optional()
    .describe('Values for variables that the run does not give'),
  data: z.string().min(1).optional().describe('An xlsx, ods, CSV or TSV file: play once for each row'),
  dataOptions: z.strictObject(tableOptionFields).optional().describe('How to read the file that "data" names'),
  outputs: z
    .array(field.variable)
    .max(MAX_OUTPUTS)
    .optional()
    .describe('The variables that are kept as the results of each row'),
  rowOptions: z
    .strictObject({
      keepGoing: z.boolean().optional().describe('Go on with the next row after a row has failed'),
      key: z.string().min(1).optional().describe('The column that identifies a row'),
    })
    .optional()
    .describe('How a run over rows behaves'),
  programs: z.array(recordedProgramSchema).optional().describe('How to start the programs that the steps work in'),
  startPrograms: z.boolean().optional().describe('With false, a program that is not running is not started'),
  inputMethod: z
    .enum(['bypass', 'use'])
    .optional()
    .describe('With "bypass", an input method such as Pinyin is switched off while the macro types'),
  steps: z.array(stepSchema).max(MAX_STEPS),
});
export type Macro = z.infer<typeof macroSchema>;

export function newMacro(steps: Step[], name?: string): Macro {
  return { format: 'pianola', version: 1, ...(name === undefined ? {} : { name }), steps };
}

/** The JSON Schema of a macro file, for editors. */
export function macroJsonSchema(): object {
  return { title: 'Pianola macro', ...z.toJSONSchema(macroSchema, { io: 'input', reused: 'ref', target: 'draft-7' }) };
}
