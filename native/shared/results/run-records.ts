// The entry point for runs over rows. The command, the API and the app open a `RunRecords` before they play, give its
// `keepers` to the player, and close it afterwards.

import { InputError, PianolaError, messageOf } from '../../../core/base/errors';
import type { Macro } from '../../../core/macro/schema';
import { outputsOf } from '../../../core/macro/steps/inspect';
import { variablesReadBy } from '../../../core/play/preflight/flow-reader';
import type { RowSite } from '../../../core/play/row-sites';
import { RowTracker, type TrackerOptions } from '../../../core/play/row-tracker';
import { stepsWithCalls } from '../../../core/play/variables/secret-names';
import type { RowChoice } from '../../../core/results/plan';
import { ROWS_LEFT_TEXT, describeSummary, summarise, type RowSummary } from '../../../core/results/record';
import { files } from '../storage/files';
import { FileStore, type StoreOptions } from './store';

export interface RecordRequest
  extends RowChoice, Pick<StoreOptions, 'results' | 'writeBack' | 'earlier' | 'isAutomatic' | 'origin'> {
  site: RowSite;
  entered?: TrackerOptions['entered'];
  keepGoing?: boolean;
  onFailure?: (text: string) => void;
}

/** The run reached its end, but some rows are failed or unsure. */
export class RowsLeftError extends PianolaError {
  constructor(readonly summary: RowSummary) {
    super(`${ROWS_LEFT_TEXT}: ${describeSummary(summary)}.`);
  }
}

const hasRowsLeft = ({ failed, unsure }: RowSummary): boolean => failed.length + unsure.length > 0;

export class RunRecords {
  readonly keepers = new Map<RowSite['at'], RowTracker>();
  private readonly stores: FileStore[] = [];

  private constructor(
    private readonly requests: RecordRequest[],
    private readonly tell: (text: string) => void,
  ) {}

  /** Throws, before anything is played, if a results file may not be used. */
  static async open(macro: Macro, source: string | undefined, requests: RecordRequest[], tell: (text: string) => void) {
    const records = new RunRecords(requests, tell);
    const { outputs = [], rowOptions } = macro;
    const { steps } = await stepsWithCalls(macro, files, source);
    const set = new Set(steps.flatMap(outputsOf));
    const isUnknown =
      steps.some((step) => step.do === 'script') || steps.filter((step) => step.do === 'forEachRow').length > 1;
    const maySet = (name: string): boolean => isUnknown || set.has(name);
    const read = steps.flatMap((step) => (step.do === 'readSentence' ? outputsOf(step) : []));
    const confirmations = outputs.filter((name) => read.includes(name));
    try {
      for (const request of requests) {
        const { site, results, writeBack } = request;
        const variables = await variablesReadBy(site.steps, files, source);
        const keepGoing = request.keepGoing === true || rowOptions?.keepGoing;
        const key = request.key ?? (requests.length === 1 ? rowOptions?.key : undefined);
        const options = { ...request, keepGoing, key, outputs, tell };
        const isPerFile = request.isAutomatic && site.isComputed;
        const isKept = results !== undefined || writeBack;
        const store = isKept
          ? new FileStore({ ...options, isPerFile, request: { ...site.options, variables } })
          : undefined;
        if (store) records.stores.push(store);
        await store?.prepare();
        records.keepers.set(site.at, new RowTracker({ ...options, maySet, confirmations }, store));
      }
    } catch (error) {
      await records.close(false);
      throw error;
    }
    return records;
  }

  /** The state of the rows of each table that the run has reached. */
  get summaries(): RowSummary[] {
    return [...this.keepers.values()].flatMap(({ record }) => (record ? [summarise(record)] : []));
  }

  /** The error with which a table was refused before its first row. */
  get refusal(): Error | undefined {
    return [...this.keepers.values()].find(({ refusal }) => refusal)?.refusal;
  }

  /** Awaits the run, and closes the records. Throws a `RowsLeftError` if the run ends with failed or unsure rows. */
  async during<Result>(play: () => Promise<Result>): Promise<Result> {
    const result = await play().catch(async (error: unknown) => {
      await this.close(false).catch((problem: unknown) => this.tell(messageOf(problem)));
      throw this.refusal ?? error;
    });
    const left = this.summaries.find(hasRowsLeft);
    const isWaiting =
      this.summaries.length < this.keepers.size || this.summaries.some(({ waiting }) => waiting.length > 0);
    const isPartial = this.requests.some(
      ({ oneRow, fromRow, earlierRow }) => oneRow ?? fromRow ?? (earlierRow?.play === 'alone' && isWaiting),
    );
    await this.close(!left && !this.refusal && !isPartial);
    if (this.refusal) throw this.refusal;
    if (left) throw new RowsLeftError(left);
    return result;
  }

  private async close(ended: boolean): Promise<void> {
    // A script's variables outlive the run, and the next run must not start with the last row's outputs.
    for (const tracker of this.keepers.values()) tracker.resetOutputs();
    const closed = await Promise.allSettled(this.stores.map((store) => store.close(ended)));
    for (const each of closed) if (each.status === 'rejected') throw each.reason;
  }
}

/** What the user can ask of a run over rows, on the command line and in a script. */
export interface RowOptions extends Pick<RowChoice, 'retry' | 'skip' | 'oneRow' | 'key' | 'fromRow'> {
  results?: string;
  writeBack?: boolean;
  resume?: boolean;
  startAgain?: boolean;
  keepGoing?: boolean;
}

/** Checks the user's options. `nameOf` says how the user writes the name of one. */
export function requestFor(
  sites: RowSite[],
  options: RowOptions & { repeat?: number },
  nameOf: (option: string) => string,
): RecordRequest[] {
  const { results, writeBack, resume, startAgain, keepGoing, retry, skip, oneRow, key, fromRow, repeat = 1 } = options;
  const firstOf = (some: object): string | undefined =>
    Object.entries(some).flatMap(([name, value]) => (value === undefined || value === false ? [] : [nameOf(name)]))[0];
  const kept = firstOf({ results, writeBack });
  const resuming = firstOf({ resume, retry });
  const given = kept ?? firstOf({ resume, startAgain, keepGoing, retry, skip, oneRow, key });
  if (given === undefined) return sites.map((site) => ({ site }));

  const needsRecord = firstOf({ resume, retry, startAgain, key });
  if (needsRecord && !kept) throw new InputError(`${needsRecord} needs ${nameOf('results')} or ${nameOf('writeBack')}`);
  if (resuming && startAgain) throw new InputError(`${resuming} cannot be used with ${nameOf('startAgain')}`);
  if (repeat !== 1)
    throw new InputError(`${given} cannot be used with ${nameOf('repeat')}, as each row is played once`);
  const [site, other] = sites;
  if (!site)
    throw new InputError(`${given} needs ${nameOf('data')}, or a forEachRow step over a file, outside any loop`);
  if (other)
    throw new InputError(`${given} needs one table, and the macro goes through ${sites.length}. Split the macro.`);
  const earlier = resuming ? 'resume' : startAgain ? 'replace' : undefined;
  return [{ site, results, writeBack, earlier, keepGoing, retry, skip, oneRow, key, fromRow }];
}
