import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Step } from '../../core/macro/steps/registry';
import { AccountForm, FORM, field, type Values } from '../disturbance/account-form';
import { PLACE } from '../support/probe';
import { CODE } from '../support/user';
import type { Workplace } from '../support/workplace';
import type { Benchmark } from './report';
import { seeded } from './seeded';

const RUNS = Number(process.env.PIANOLA_DISTURBANCES ?? 200);
const SEED = Number(process.env.PIANOLA_TEST_SEED ?? 1895);
const TIMEOUT_MS = 1500;
/** The secret shares no character with the rest, so that each one that goes astray can be counted. */
const WANTED: Values = {
  Name: 'Ada King of Lovelace',
  Note: 'Please send the papers by post to the usual address and not by mail',
  Password: '7391#50$28%64&09*17',
  Newsletter: true,
};
const OF_SECRET = /[\d#$%&*]/g;

const element = (selector: string) => ({ window: FORM, element: selector });
const ENDING: Step[] = [
  { do: 'click', target: element('checkbox'), hold: 60 },
  { do: 'click', target: element('button[name="Save"]') },
  { do: 'waitFor', condition: { present: element('label[name="Saved"]') } },
];

/** One macro names its fields, as a recording does. The other names only its window, and goes on with Tab. */
const MACROS: ((interval: number) => Step[])[] = [
  (interval) => [
    { do: 'type', text: WANTED.Name, target: field('Name'), interval },
    { do: 'type', text: WANTED.Note, target: field('Note'), interval },
    { do: 'type', secret: 'password', target: field('Password'), interval },
    ...ENDING,
  ],
  (interval) => [
    { do: 'type', text: `${WANTED.Name}\t${WANTED.Note}`, target: { window: FORM }, interval },
    { do: 'key', keys: 'Tab' },
    { do: 'type', secret: 'password', interval },
    ...ENDING,
  ],
];
const INTERVALS = [0, 5];

interface Round extends Workplace {
  form: AccountForm;
  random: () => number;
  isOver: () => boolean;
}

const DISTURBANCES: Record<string, (round: Round) => Promise<unknown> | unknown> = {
  'another window takes the focus': ({ desktop, probe }) => desktop.x.windows.activate(probe.window.id),
  'a modal dialog opens': ({ form }) => form.ask('dialog'),
  async 'the pointer is moved'({ desktop, random, isOver }) {
    for (let moves = 0; moves < 30 && !isOver(); moves++) {
      desktop.x.move(Math.floor(random() * 1280), Math.floor(random() * 800));
      await sleep(8);
    }
  },
  async 'the user types'({ desktop }) {
    desktop.x.key(CODE.q, true);
    await sleep(30);
    desktop.x.key(CODE.q, false);
  },
  async 'the user clicks in another window'({ desktop, probe }) {
    const { x, y } = probe.onScreen(PLACE.text);
    desktop.x.move(x, y);
    for (const down of [true, false]) desktop.x.button(1, down);
  },
  async 'the program is suspended'({ form, random }) {
    form.process.child.kill('SIGSTOP');
    await sleep(random() * 2 * TIMEOUT_MS);
    form.process.child.kill('SIGCONT');
  },
  'the program is killed': ({ form }) => form.process.stop('SIGKILL'),
};

function start({ pianola }: Workplace, steps: Step[]) {
  return pianola.startPlaying(steps, '--var', `password=${WANTED.Password}`, '--timeout', String(TIMEOUT_MS));
}

/** How long an undisturbed run takes from its first character to the save. */
async function duration(workplace: Workplace, form: AccountForm, steps: Step[]): Promise<number> {
  await form.reset();
  const player = start(workplace, steps);
  await player.until('it types', () => form.has('begun'));
  const begun = performance.now();
  await player.until('it saves', () => form.has('saved'));
  const ms = performance.now() - begun;
  await player.succeeded();
  return ms;
}

export const disturbance: Benchmark = async (workplace) => {
  const { desktop, probe } = workplace;
  const random = seeded(SEED);
  const kinds = Object.entries(DISTURBANCES);
  const rows = new Map(kinds.map(([name]) => [name, { right: 0, failed: 0, wrong: 0, deleted: 0, leaked: 0 }]));
  const faults: string[] = [];
  let form = await AccountForm.open(desktop);
  const variants = [];
  for (const steps of MACROS.flatMap((macro) => INTERVALS.map(macro)))
    variants.push({ steps, ms: await duration(workplace, form, steps) });

  for (let run = 0; run < RUNS; run++) {
    const [name, disturb] = kinds[run % kinds.length]!;
    const { steps, ms } = variants[run % variants.length]!;
    const moment = random() * ms;
    const own = seeded(Math.floor(random() * 2 ** 32));
    await workplace.reset();
    if (form.process.ended) form = await AccountForm.open(desktop);
    await form.reset();
    const player = start(workplace, steps);
    await player.until('it types', () => form.has('begun'));
    await sleep(moment);
    await disturb({ ...workplace, form, random: own, isOver: () => player.ended });
    const { code, stderr } = await player.done;
    // A button that a key has pressed reports that a quarter of a second later.
    if (name.includes('dialog')) await sleep(300);
    const values = form.process.ended ? undefined : await form.ask();

    const saves = form.events.flatMap(({ kind, values }) => (kind === 'saved' ? [values] : []));
    const elsewhere = await probe.text();
    const isRight = isDeepStrictEqual(saves, [WANTED]) && !form.has('deleted') && elsewhere.replace('q', '') === '';
    const leaked = [elsewhere, values?.Name, values?.Note].join('').match(OF_SECRET)?.length ?? 0;
    const row = rows.get(name)!;
    row[code !== 0 ? 'failed' : isRight ? 'right' : 'wrong']++;
    row.deleted += Number(form.has('deleted'));
    row.leaked = Math.max(row.leaked, leaked);
    const fault = (text: string): number => faults.push(`run ${run + 1} (${name}): ${text}`);
    if (code === 0 && !isRight) fault(`exit code 0, with ${JSON.stringify({ saves, elsewhere })}`);
    if (code !== 0 && code !== 1) fault(`exit code ${code}: ${stderr}`);
    if (leaked > 1) fault(`${leaked} characters of the secret went astray`);
    if (process.env.PIANOLA_DISTURBANCE_LOG) console.error(`${run + 1} ${name}: ${code} ${stderr.trim()}`);
  }
  return {
    title: `${RUNS} disturbed runs, seed ${SEED}`,
    columns: [
      'disturbance',
      'runs',
      'right',
      'failed',
      'wrong with exit code 0',
      'Delete was pressed',
      'most characters of the secret astray',
    ],
    rows: [...rows].map(([name, { right, failed, wrong, deleted, leaked }]) => [
      name,
      right + failed + wrong,
      right,
      failed,
      wrong,
      deleted,
      leaked,
    ]),
    faults,
  };
};
