import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect } from 'vitest';
import type { Step } from '../../core/macro/steps/registry';
import { test } from '../support/test';
import { leaksIn, processesOn, textsIn } from './leaks';
import { environmentOf, scenarios, writeScenario } from './random-macros';
import { FIELD, SUBJECT, withSubject } from './subject';

const ROUNDS = process.env.PIANOLA_TEST_ALL ? 10 : 1;
const ROUND_MS = 60_000;
const TIDY_UP: Step[] = [
  { do: 'copy', text: '' },
  { do: 'setValue', target: FIELD, text: '' },
  { do: 'window', action: 'rename', window: SUBJECT, title: 'Subject' },
];

/** Each way to play a macro, given the folder for what it writes. `pianola test` has no `--var`. */
const COMMANDS: Record<string, (out: string) => string[]> = {
  'its log or trace': (out) => ['play', '--trace', out],
  'an HTML report': (out) => ['test', '--reporter', 'html', '-o', join(out, 'report.html')],
  ...(process.env.PIANOLA_TEST_ALL && {
    'its log': () => ['play'],
    TAP: (out) => ['play', '--tap', '--trace', out],
    'the plain report': (out) => ['test', '--trace', out],
    'a JUnit report': (out) => ['test', '--reporter', 'junit', '-o', join(out, 'report.xml')],
  }),
};

test.for(Object.keys(COMMANDS).map((name, place) => ({ name, place })))(
  'a random macro leaves no secret in $name, or with any program',
  { timeout: (ROUNDS + 1) * ROUND_MS },
  async ({ name, place }, { desktop, pianola }) => {
    const property = (notifications: { stdout: string }) =>
      fc.asyncProperty(scenarios, fc.boolean(), async (scenario, byFlags) => {
        const macro = writeScenario(scenario, desktop.newPath(''));
        const out = desktop.newPath('');
        mkdirSync(out);
        const command = COMMANDS[name](out);
        const flags = Object.entries(scenario.values).flatMap((pair) => ['--var', pair.join('=')]);
        const { code, stdout, stderr } = await (
          byFlags && command[0] === 'play'
            ? pianola.start([...command, macro, ...flags])
            : pianola.start([...command, macro], { env: environmentOf(scenario.values) })
        ).done;
        const written = [stdout, stderr, ...textsIn(out), ...textsIn(desktop.home), notifications.stdout];
        expect(leaksIn(...written)).toEqual([]);
        expect(processesOn(desktop).filter(({ hasSecret }) => hasSecret)).toEqual([]);
        // It was played, and not refused.
        expect([code, written.join()], stderr).toEqual([1, expect.stringMatching(/Step \d+ \(/)]);
        // The next round has other secrets, and must not find these on the desktop.
        await pianola.play(TIDY_UP);
      });
    const seed = fc.readConfigureGlobal().seed! + place;
    await withSubject(desktop, ({ notifications }) =>
      fc.assert(property(notifications), { numRuns: ROUNDS, seed, endOnFailure: true }),
    );
  },
);
