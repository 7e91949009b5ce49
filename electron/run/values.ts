import { InputError, PianolaError } from '../../core/base/errors';
import { quote } from '../../core/base/text/format';
import type { Macro } from '../../core/macro/schema';
import { AmbiguousTableError } from '../../core/model/table/options';
import type { Table } from '../../core/model/table/table';
import { calledMacros } from '../../core/play/calls';
import { readData } from '../../core/play/data';
import { surveyRun } from '../../core/play/preflight/survey';
import { secretNamesOf } from '../../core/play/variables/secret-names';
import { requiredSecrets } from '../../core/play/variables/variables';
import { suppliedBy } from '../../native/services/secrets/find';
import { files } from '../../native/shared/storage/files';
import type { Messages } from '../shell/messages';
import type { PlayRequest } from '../workers/engine/protocol';
import { findSecrets } from './secrets';

interface RunValues {
  variables: PlayRequest['variables'];
  data?: Table;
  /** All tables that could be read in advance. */
  tables: Table[];
  /** The assumptions that were made in reading the macro's tables. */
  notes: string[];
}

/** Replaces the error's advice about command-line options with advice about the app's controls. */
function rethrowWithAppAdvice(error: Error): never {
  if (!(error.cause instanceof AmbiguousTableError)) throw error;
  const advice = 'Choose how to read it below its name: in the Variables tab, or in its For each row step.';
  throw new InputError(`${error.message.split('\n')[0]}\n${advice}`);
}

/** The table and the values of variables and secrets for one run, or null if the user declines to give them. */
export async function gatherValues(
  name: string,
  macro: Macro,
  source: string,
  messages: Messages,
  isUnattended: boolean,
  given: [string, string][] = [],
): Promise<RunValues | null> {
  const data = await readData(macro, files, source).catch(rethrowWithAppAdvice);
  const { declared } = await secretNamesOf(macro, files, source);
  // Ask for a secret even if a script or a table might supply it, because that cannot be known in advance.
  const required = [macro, ...(await calledMacros(macro, files, source)).values()].flatMap(requiredSecrets);
  const found = await findSecrets(
    name,
    { declared, required, isSupplied: suppliedBy(macro, data) },
    messages,
    isUnattended,
  );
  if (!found) return null;
  const known = new Map([...found.values, ...given]);
  const secrets = found.missing.filter((each) => !known.has(each));
  const { missing, notes, tables } = await surveyRun(macro, files, { source, data, variables: known }).catch(
    rethrowWithAppAdvice,
  );

  const variables = missing.variables.filter((each) => !secrets.includes(each));
  const wanted = [...variables, ...secrets];
  if (wanted.length === 0) return { variables: [...known], data, tables, notes };

  const values = await messages.ask({ kind: 'variables', name, variables, secrets });
  if (!values) return null;
  if (values.length !== wanted.length) throw new PianolaError(`${quote(name)} needs a value for each variable`);
  return {
    variables: [...known, ...wanted.map((each, index): [string, string] => [each, values[index]!])],
    data,
    tables,
    notes,
  };
}
