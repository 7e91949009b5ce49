import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { CONDITIONS, type Chore, type Condition, type System } from '../survival/chore';
import { CHORES } from '../survival/chores';
import { openChore, type ChoreSession, type Run } from '../survival/session';
import type { Benchmark } from './report';
import { describeRun, survivalReport, type Result } from './survival-report';

const FILTER = new RegExp(process.env.PIANOLA_SURVIVAL ?? '');
const JOBS = Number(process.env.PIANOLA_SURVIVAL_JOBS) || 2;
const KEEP = process.env.PIANOLA_SURVIVAL_KEEP;
/** A folder in which the recordings of X11 last from one run of `survival-upgrade` to the next. It must be in the project or the temporary folder. */
const RECORDINGS = process.env.PIANOLA_SURVIVAL_RECORDINGS;
/** GNOME must reach this share of the targets of X11. */
const GNOME_SHARE = 0.9;
/** A target that is gone will not come, so the full timeout would only make the benchmark longer. */
const GONE_FLAGS = ['--timeout', '4000'];

const conditionsOf = ({ name }: Chore): Condition[] => CONDITIONS.filter((each) => FILTER.test(`${name}/${each}`));

async function keepFailure(session: ChoreSession, name: string, text: string): Promise<void> {
  if (!KEEP) return;
  const path = join(KEEP, session.chore.name, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.txt`, `${text}\n`);
  await session.saveScreenshot(`${path}.png`);
}

/** Runs one recording or replay, and prints its outcome at once. If the harness fails, the result is the message. */
async function attempt<T extends Run | undefined>(session: ChoreSession, name: string, work: () => Promise<T>) {
  const started = performance.now();
  const outcome = await work().catch((error: Error) => error.message);
  const seconds = ((performance.now() - started) / 1000).toFixed(0);
  const word = typeof outcome === 'string' ? 'failed' : (outcome?.grade ?? 'done');
  console.error(`${session.chore.name}/${name}: ${word} (${seconds} s)`);
  if (outcome !== undefined && word !== 'right') {
    console.error(describeRun(outcome));
    await keepFailure(session, name, describeRun(outcome));
  }
  return outcome;
}

/** Records the chore. Returns the message if that fails. */
function record(session: ChoreSession, path?: string): Promise<string | undefined> {
  return attempt(session, 'recording', async () => {
    const recording = await session.record(path);
    const warnings = recording.stderr.replace(/^Saved .*\n/m, '').trimEnd();
    if (warnings) console.error(warnings);
    if (KEEP) cpSync(dirname(recording.path), join(KEEP, session.chore.name), { recursive: true });
    return undefined;
  });
}

async function replayAll(session: ChoreSession, path?: string): Promise<Result['runs']> {
  const runs: Result['runs'] = {};
  for (const condition of conditionsOf(session.chore)) {
    const flags = condition === 'gone' ? GONE_FLAGS : [];
    runs[condition] = await attempt(session, condition, () => session.replay(condition, path, flags));
  }
  return runs;
}

type Measure = (chore: Chore) => Promise<Pick<Result, 'recordingError' | 'runs'>>;

const onOneSystem =
  (system: System): Measure =>
  async (chore) => {
    const session = await openChore(chore, system);
    try {
      const recordingError = await record(session);
      return { recordingError, runs: recordingError ? {} : await replayAll(session) };
    } finally {
      await session.close();
    }
  };

/** The macro is replayed unchanged, with the home folder and the shop's port that it was recorded with. */
const acrossSystems =
  (recordings: string): Measure =>
  async (chore) => {
    const path = join(recordings, chore.name, `${chore.name}.pianola.json`);
    const addresses = join(recordings, chore.name, 'addresses.json');
    if (!existsSync(addresses)) {
      const old = await openChore(chore, 'x11');
      const {
        home,
        shop: { port },
      } = old.place;
      const recordingError = await record(old, path).finally(() => old.close());
      if (recordingError) return { recordingError, runs: {} };
      writeFileSync(addresses, JSON.stringify({ home, port }));
    }
    const session = await openChore(chore, 'gnome48', JSON.parse(readFileSync(addresses, 'utf8')));
    return { runs: await replayAll(session, path).finally(() => session.close()) };
  };

async function measureAll(measure: Measure): Promise<Result[]> {
  const chores = CHORES.filter((chore) => conditionsOf(chore).length > 0);
  if (chores.length === 0) throw new Error(`No "chore/condition" matches PIANOLA_SURVIVAL=${FILTER.source}`);
  const results: Result[] = [];
  const waiting = chores.entries();
  const work = async (): Promise<void> => {
    for (const [index, chore] of waiting) {
      if (KEEP) rmSync(join(KEEP, chore.name), { recursive: true, force: true });
      results[index] = { chore: chore.name, conditions: conditionsOf(chore), ...(await measure(chore)) };
    }
  };
  await Promise.all(Array.from({ length: JOBS }, work));
  return results;
}

/** Records everyday chores in real programs, and replays each under six conditions. */
export const survival: Benchmark = async () => survivalReport(await measureAll(onOneSystem('x11')));

/** The same on GNOME 48 under Wayland, in the programs of Debian 13. */
export const survivalOnGnome: Benchmark = async () =>
  survivalReport(await measureAll(onOneSystem('gnome48')), {
    title: 'Chores in real programs, on GNOME 48',
    shareOfTargets: GNOME_SHARE,
  });

/** Records on Debian 12 under X11, and replays on Debian 13 under Wayland. A run may stop, but none may be wrong. */
export const survivalOfUpgrade: Benchmark = async ({ desktop }) => {
  const results = await measureAll(acrossSystems(resolve(RECORDINGS || desktop.newPath('-recordings'))));
  return survivalReport(results, {
    title: 'Chores recorded on Debian 12 under X11, and replayed on Debian 13 under GNOME 48',
    shareOfTargets: 0,
  });
};
