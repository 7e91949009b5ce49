import { writeFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startDesktop, type Desktop } from '../support/desktop';
import { CLI } from '../support/paths';
import { macroText } from '../support/pianola';
import { startUnderWine } from '../support/wine';

let desktop: Desktop;
beforeAll(async () => {
  desktop = await startDesktop({ accessibility: false });
});
afterAll(() => desktop.stop());

test('the Credential Manager remembers, lists, gives and forgets a secret', async () => {
  const pianola = (...args) => startUnderWine(desktop, 'node', CLI, ...args);
  // Node for Windows cannot read a Unix pipe, so another Windows process supplies the input.
  const feeder = desktop.newPath('.cjs');
  writeFileSync(
    feeder,
    `const options = { input: 'Grüße 42\\r\\n', stdio: ['pipe', 'inherit', 'inherit'] };
    require('node:child_process').execFileSync(process.execPath, process.argv.slice(2), options);`,
  );
  await startUnderWine(desktop, 'node', feeder, CLI, 'secret', 'set', 'Pin').succeeded();
  expect(JSON.parse(await pianola('secret', 'list', '--json').succeeded())).toEqual(['Pin']);
  const macro = desktop.newPath('.pianola.json');
  const steps = [
    { do: 'ask', variable: 'pin', secret: true },
    { do: 'if', condition: { not: { variable: 'pin', is: 'Grüße 42' } }, then: [{ do: 'stop', error: 'It differs' }] },
  ];
  writeFileSync(macro, macroText(steps));
  await pianola('play', macro).succeeded();
  await pianola('secret', 'delete', 'PIN').succeeded();
  expect((await pianola('secret', 'delete', 'PIN').done).code).toBe(1);
});
