import { once } from 'node:events';
import { readdirSync, rmSync, watch } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Step } from '../../core/macro/steps/registry';
import { App, Home, HOTKEY } from '../app/app';
import { journalText, survivorsOf } from '../support/faults';
import { keystrokes, stepsOf } from '../support/steps';
import { WAIT_TIMEOUT_MS, until } from '../support/until';
import { CODE } from '../support/user';
import type { Workplace } from '../support/workplace';
import type { Benchmark } from './report';
import { seeded } from './seeded';

const KILLS = Number(process.env.PIANOLA_KILLS ?? 100);
const SEED = Number(process.env.PIANOLA_TEST_SEED ?? 1895);
const KEY_MS = 30;
/** The recorder holds a key back from the journal until it knows that the field is no password. */
const LOSSES_MS = [100, 250, 500, 1000, 2000];
const MOVES = 5000;
/** Sent all at once, some would be dropped by the X server before any recorder saw them. */
const BATCH = 10;
const EDITED_STEPS = 20_000;
const LETTERS = ['q', 'e', 'i', 'a', 'h'] as const;

interface Round extends Workplace {
  app: App;
  random: () => number;
  kill: () => void;
}

/** Looks at the library after the next start. It throws on a fault, and otherwise says how the kill fell. */
type Verdict = (home: Home) => string;

async function startRecording({ app, probe, user }: Round, raw: boolean): Promise<void> {
  await app.page.getByLabel('Raw').setChecked(raw);
  await probe.window.activate();
  await user.presses(HOTKEY.record);
  await app.is('Recording');
}

async function typeFor({ desktop, random }: Round, ms: number): Promise<{ letter: string; time: number }[]> {
  const typed = [];
  for (const end = performance.now() + ms; typed.length === 0 || performance.now() < end; await sleep(KEY_MS)) {
    const letter = LETTERS[Math.floor(random() * LETTERS.length)]!;
    for (const down of [true, false]) desktop.x.key(CODE[letter], down);
    typed.push({ letter, time: performance.now() });
  }
  return typed;
}

const textOf = (typed: { letter: string }[]): string => typed.map(({ letter }) => letter).join('');

/** A recovered recording can end with the modifiers of the hotkey that was stopping it. */
const lettersOf = (steps: Step[]): string =>
  keystrokes(steps)
    .replace(/<down (\w)>/g, (_, key: string) => key.toLowerCase())
    .replace(/<.*?>/g, '');

async function whileRecording(round: Round): Promise<Verdict> {
  await startRecording(round, round.random() < 0.5);
  const typed = await typeFor(round, 0);
  await until('the first key to be kept', () => journalText(round.app.home.path).includes('keyDown'));
  typed.push(...(await typeFor(round, round.random() * 2000)));
  const killed = performance.now();
  round.kill();
  return (home) => {
    const found = home.macros().map(({ steps }) => lettersOf(steps));
    if (found.length !== 1 || !found[0] || !textOf(typed).startsWith(found[0]))
      throw new Error(`"${textOf(typed)}" came back as ${JSON.stringify(found)}`);
    const firstLost = typed[found[0].length];
    if (!firstLost) return 'recovered, with every key';
    const loss = LOSSES_MS.find((ms) => killed - firstLost.time <= ms);
    if (loss === undefined) throw new Error(`the keys of the last ${Math.round(killed - firstLost.time)} ms are lost`);
    return `recovered, less the keys of at most the last ${loss} ms`;
  };
}

async function whileSavingRecording(round: Round): Promise<Verdict> {
  const { app, desktop, random, user } = round;
  await startRecording(round, true);
  const text = textOf(await typeFor(round, 200));
  // Along the bottom of the screen, since moves over our own window are not recorded.
  for (let i = 0; i < MOVES; i++) {
    desktop.x.move(700 + (i % 200), 790 + (i % 7));
    if (i % BATCH === 0) await Promise.all([desktop.x.sync(), sleep(1)]);
  }
  // If some never arrive, the result says how many are missing.
  await until('the moves to be kept', async () => {
    await Promise.all([desktop.x.sync(), sleep(KEY_MS)]);
    return journalText(app.home.path).split('"move"').length > MOVES;
  }).catch(() => undefined);
  const writing =
    random() < 0.5 && once(watch(app.home.library, { signal: AbortSignal.timeout(WAIT_TIMEOUT_MS) }), 'change');
  const stopped = user.presses(HOTKEY.record);
  // Half of the kills are timed from the start of the write, and the others from the hotkey.
  await (writing || stopped);
  await sleep(random() ** 2 * (writing ? 30 : 150));
  round.kill();
  await stopped;
  return (home) => {
    const macros = home.macros();
    const found = macros.map(({ steps }) => [lettersOf(steps), stepsOf(steps, 'move').length]);
    if (found.length === 0 || !found.every((each) => isDeepStrictEqual(each, [text, MOVES])))
      throw new Error(`"${text}" and ${MOVES} moves came back as ${JSON.stringify(found)}`);
    if (macros.length > 1) return 'whole, both saved and recovered';
    return macros[0]!.name!.startsWith('Recovered') ? 'whole, recovered' : 'whole, saved';
  };
}

/** Saves one version after another, each with its number in every step, and logs each that is done. It runs in the page. */
async function saveForEver(count: number): Promise<void> {
  for (let version = 1; ; version++) {
    const steps = Array(count).fill({ do: 'wait', ms: version });
    const text = JSON.stringify({ format: 'pianola', version: 1, steps });
    await (globalThis as any).pianola.saveMacro({ id: 'Edited.pianola.json', modified: null, text });
    console.log(`saved ${version}`);
  }
}

async function whileSavingEdits({ app, keyboard, kill, probe, random, user }: Round): Promise<Verdict> {
  const holding: Step[] = [
    { do: 'keyDown', key: 'Shift', target: probe.target() },
    { do: 'wait', ms: 600_000 },
  ];
  await app.load('Holding', holding);
  await user.presses(HOTKEY.play);
  await until('Shift to be down', async () => isDeepStrictEqual((await keyboard.held()).keys, [CODE.shift]));
  let done = 0;
  app.page.on('console', (message) => (done = Number(/^saved (\d+)/.exec(message.text())?.[1] ?? done)));
  app.page.evaluate(saveForEver, EDITED_STEPS).catch(() => undefined);
  await until('a first save', () => done);
  await sleep(random() * 500);
  // The write is a small part of a save, so half of the kills are aimed at it.
  const writing = (): boolean => readdirSync(app.home.library).length > app.home.files().length;
  if (random() < 0.5) while (!writing()) await new Promise(setImmediate);
  kill();
  return (home) => {
    const versions = stepsOf(home.read('Edited').steps, 'wait').map(({ ms }) => ms);
    if (versions.length !== EDITED_STEPS || new Set(versions).size !== 1 || versions[0]! < done)
      throw new Error(`after save ${done} the file has ${versions.length} steps of version ${versions[0]}`);
    if (!isDeepStrictEqual(home.read('Holding').steps, holding)) throw new Error('another macro has changed');
    return writing() ? 'whole, killed in the write' : 'whole, killed between writes';
  };
}

const MOMENTS = Object.entries({
  recording: whileRecording,
  'saving a recording': whileSavingRecording,
  'saving edits, while a run holds Shift': whileSavingEdits,
});

/** Waits for the expected effects of a kill, and returns those that did not happen. */
async function aftermath({ keyboard }: Workplace, app: App, before: unknown): Promise<string[]> {
  const remains = (): string[] => survivorsOf(app.pid, app.home.path);
  const restored = async (): Promise<boolean> => isDeepStrictEqual(await keyboard.state(), before);
  await until('the processes to end', () => remains().length === 0).catch(() => undefined);
  return [
    ...remains().map((command) => `a process is left: ${command}`),
    ...((await restored()) ? [] : [`the keyboard is not as it was: ${JSON.stringify(await keyboard.held())}`]),
  ];
}

export const kills: Benchmark = async (workplace) => {
  const home = new Home(workplace.desktop.newPath('-home'));
  const outcomes = new Map<string, number>();
  const faults = [] as string[];
  const pick = seeded(SEED);
  let app = await App.launch(workplace.desktop, { home });
  for (let number = 1; number <= KILLS; number++) {
    const [moment, act] = MOMENTS[number % MOMENTS.length]!;
    const random = seeded(Math.floor(pick() * 2 ** 32));
    // Either the main process alone, or all that its process group holds.
    const victim = random() < 0.5 ? app.pid : -app.pid;
    await app.is('Ready');
    await workplace.reset();
    const before = await workplace.keyboard.state();
    const verdict = await act({ ...workplace, app, random, kill: () => process.kill(victim, 'SIGKILL') });
    await app.exited;
    const found = await aftermath(workplace, app, before);

    // The window is shown once the journals have been recovered.
    app = await App.launch(workplace.desktop, { home });
    try {
      const outcome = `${moment}\t${verdict(home)}`;
      outcomes.set(outcome, (outcomes.get(outcome) ?? 0) + 1);
    } catch (error) {
      found.push(String(error));
    }
    faults.push(...found.map((fault) => `kill ${number}, while ${moment}: ${fault}`));
    for (const name of readdirSync(home.library)) rmSync(join(home.library, name), { recursive: true });
  }
  await app.quit();
  return {
    title: `${KILLS} kills of the app, seed ${SEED}`,
    columns: ['killed while', 'the macro afterwards', 'kills'],
    rows: [...outcomes].sort().map(([outcome, count]) => [...outcome.split('\t'), count]),
    faults,
  };
};
