import { logIgnoredError } from '../base/debug';
import { quote } from '../base/text/format';
import type { Macro } from '../macro/schema';
import { triggersOf } from '../macro/triggers';
import { surveyRun } from '../play/preflight/survey';
import { requiredVariables } from '../play/variables/variables';
import type { FilesPort } from '../ports/files';
import { HelperWriter } from './helper-writer';
import { LANGUAGE_INFO, type Exported, type Language } from './kinds';
import { autohotkey } from './languages/autohotkey';
import { bash } from './languages/bash';
import { nutjs } from './languages/nutjs';
import { perl } from './languages/perl';
import { python } from './languages/python';
import { TypeScriptWriter } from './languages/typescript';
import { planOf } from './plan';

const STANDALONE = { nutjs, xdotool: bash, python, perl, ahk: autohotkey };

export interface ExportOptions {
  /** The macro's file, against which its relative paths are resolved. */
  source?: string;
  /** The prefix for the names of the files written beside the script. */
  stem?: string;
}

/**
 * Converts a macro to a script in `language`, and returns the script, the files that it needs and any warnings. Throws
 * an InputError that lists every step that the language cannot express.
 */
export async function exportMacro(
  macro: Macro,
  language: Language,
  files: FilesPort,
  { source, stem = 'macro' }: ExportOptions = {},
): Promise<Exported> {
  const plan = await planOf(macro, files, source);
  const table = plan.tables.get(macro);
  // An unreadable table is not an error here. The writer reports it together with the unsupported steps.
  const needed = await surveyRun(macro, files, { source, data: typeof table === 'object' ? table : undefined }).then(
    ({ missing }) => missing.variables,
    (error: unknown) => {
      logIgnoredError('files', error);
      return requiredVariables(macro);
    },
  );
  const setting = { plan, needed, files, stem, title: LANGUAGE_INFO[language].title };
  const exported = (
    language === 'ts' ? new TypeScriptWriter(setting) : new HelperWriter(STANDALONE[language], setting)
  ).write();
  if (triggersOf(macro)) exported.warnings.push("The macro's triggers are not part of the script");
  if (macro.hotkeyMode) exported.warnings.push('The script plays once, whereas the hotkey repeats the macro');
  const { carryCase, caretMark } = macro.hotstringOptions ?? {};
  if (carryCase) exported.warnings.push('The script types its text as it is written, with no change of case');
  if (caretMark)
    exported.warnings.push(`The script types the mark ${quote(caretMark)}, and does not leave the text cursor there`);
  if (macro.outputs?.length) exported.warnings.push('The script keeps no results, and cannot resume a run');
  return exported;
}
