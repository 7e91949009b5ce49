import type { StepOf } from '../../macro/steps/registry';
import { tableFromText } from '../../model/table/table-text';
import type { StepRun } from '../state/run';
import { fillPath, refuseSecrets } from '../variables/file-values';

export async function saveTable(step: StepOf<'saveTable'>, run: StepRun): Promise<void> {
  const { desktop, variables, scope, progress } = run;
  const file = fillPath(step.file, variables);
  const text = variables.get(step.table);
  const table = tableFromText(text, step.table);
  // The variable's text has escapes, in which a secret would not be recognised. So each cell is checked too.
  refuseSecrets(variables, file, text, ...table.columns);
  for (const row of table.rows) refuseSecrets(variables, ...row);
  await desktop.files.writeTable(file, table, { overwrite: step.overwrite }, scope.source);
  progress.waited = true;
}
