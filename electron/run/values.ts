import { PianolaError } from '../../core/base/errors';
import { quote } from '../../core/base/text/format';
import type { Macro } from '../../core/macro/schema';
import { calledMacros } from '../../core/play/calls';
import { surveyRun } from '../../core/play/preflight/survey';
import { secretNamesOf } from '../../core/play/variables/secret-names';
import { requiredSecrets } from '../../core/play/variables/variables';
import { suppliedBy } from '../../native/services/secrets/find';
import { files } from '../../native/shared/storage/files';
import type { Messages } from '../shell/messages';
import type { PlayRequest } from '../workers/engine/protocol';
import type { FileWorker } from '../workers/file-worker';
import type { SheetSurvey } from '../workers/files/play-survey';
import { changedSinceFailure, type LastFailure, type Start } from './going-on';
import { findSecrets } from './secrets';

const READING = 'Reading the sheet';

interface WantedValues extends Start {
  name: string;
  macro: Macro;
  source: string;
  unattended?: 'schedule' | 'file';
  /** The values that a trigger brings. */
  given?: [string, string][];
  /** The failure whose values the run goes on with. */
  failure?: LastFailure;
}

/**
 * The tables and the values of variables and secrets for one run, or null if the user declines to give them. `worker`
 * reads the tables, and may be left out if the macro has none.
 */
export async function gatherValues(
  { name, macro, source, unattended, given = [], failure, selection, finish }: WantedValues,
  messages: Messages,
  worker?: FileWorker,
): Promise<{ variables: PlayRequest['variables']; sheets: SheetSurvey } | null> {
  const { declared } = await secretNamesOf(macro, files, source);
  // Ask for a secret even if a script or a table might supply it, because that cannot be known in advance.
  const required = [macro, ...(await calledMacros(macro, files, source)).values()].flatMap(requiredSecrets);
  const needsColumns = macro.data !== undefined && [...declared, ...required].length > 0;
  const columns = needsColumns ? await worker?.run(READING, 'readDataColumns', macro, source) : undefined;
  const isSupplied = suppliedBy(macro, columns && { columns });
  const found = await findSecrets(name, { declared, required, isSupplied }, messages, unattended !== undefined);
  if (!found) return null;
  const [changed] = failure?.variables.find(([each, value]) => (found.values.get(each) ?? value) !== value) ?? [];
  if (changed !== undefined) throw changedSinceFailure(`The secret ${quote(changed)}`);

  const known = new Map([...found.values, ...(failure?.variables ?? given)]);
  const secrets = found.missing.filter((each) => !known.has(each));
  const sheets: SheetSurvey = worker
    ? await worker.run(READING, 'surveySheets', {
        name,
        macro,
        source,
        variables: known,
        playsOneRow: selection?.onward === false,
        failedRow: finish?.failed?.row,
        failure: failure && { point: failure.point, time: failure.time },
      })
    : { ...(await surveyRun(macro, files, { source, variables: known })), earlier: [] };
  if (sheets.changed !== undefined) throw changedSinceFailure(sheets.changed);

  const variables = sheets.missing.variables.filter((each) => !secrets.includes(each));
  const wanted = [...variables, ...secrets];
  if (wanted.length === 0) return { variables: [...known], sheets };

  const values = await messages.ask({ kind: 'variables', name, variables, secrets });
  if (!values) return null;
  if (values.length !== wanted.length) throw new PianolaError(`${quote(name)} needs a value for each variable`);
  return { variables: [...known, ...wanted.map((each, index): [string, string] => [each, values[index]!])], sheets };
}
