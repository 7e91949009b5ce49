// The options of `playMacro` that keep a record of a run's rows.
import * as z from 'zod';
import { InputError } from '../../core/base/errors';
import { printableLines } from '../../core/base/text/format';
import type { Macro } from '../../core/macro/schema';
import type { DataChoice } from '../../core/play/data';
import { rowSitesOf } from '../../core/play/row-sites';
import type { RowKeepers } from '../../core/play/state/row-keeper';

const name = z.string().min(1).optional();
const flag = z.boolean().optional();
const rows = z.array(z.number().int().positive()).optional();
const schema = z.object({
  results: name,
  writeBack: flag,
  resume: flag,
  startAgain: flag,
  keepGoing: flag,
  oneRow: flag,
  retry: rows,
  skip: rows,
  key: name,
});

function tell(text: string): void {
  process.stderr.write(`${printableLines(text)}\n`);
}

export async function withRowOptions(
  { macro, source, choice }: { macro: Macro; source: string; choice: DataChoice },
  options: { repeat?: number },
  play: (keepers?: RowKeepers) => Promise<void>,
): Promise<void> {
  const { data: given, error } = schema.safeParse(options);
  if (error) throw new InputError(`"${String(error.issues[0]!.path[0])}": ${error.issues[0]!.message}`);
  if (!macro.outputs && Object.values(given).every((value) => !value)) return play();
  const { RunRecords, requestFor } = await import('../../native/shared/results/run-records');
  const requests = requestFor(rowSitesOf(macro, choice), { ...given, repeat: options.repeat }, (each) => `"${each}"`);
  const records = await RunRecords.open(macro, source, requests, tell);
  await records.during(() => play(records.keepers));
}
