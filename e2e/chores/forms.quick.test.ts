import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { FULL_RUN } from '../support/full-run';
import { Headless } from '../support/headless';
import { macroText } from '../support/pianola';
import { Running } from '../support/process';
import { Terminal } from '../support/terminal';

const cli = new Headless();
afterAll(() => cli.remove());

const env = { PATH: process.env.PATH, HOME: cli.folder, PIANOLA_HOME: cli.folder };
const noDisplay = { start: (command, args) => new Running(spawn(command, args, { cwd: cli.folder, env })) };

const fields = [
  { variable: 'name', label: 'Customer' },
  { variable: 'address', type: 'lines' },
  { variable: 'amount', type: 'number', default: { formula: '100 * 1.19' } },
  { variable: 'paid', type: 'yesNo', default: 'no' },
  { variable: 'how', type: 'choice', options: ['Post', 'E-mail'] },
  { variable: 'due', type: 'date' },
  { variable: 'list', type: 'file' },
  { variable: 'out', type: 'folder', optional: true, default: '.' },
  { variable: 'pin', type: 'secret' },
];
const input = { template: fields.map(({ variable }) => `\${${variable}}`).join('|') };
const steps = [
  { do: 'form', prompt: 'New invoice', fields },
  { do: 'run', command: ['sh', '-c', 'cat > answers.txt'], input },
];
const macro = cli.write('form.pianola.json', macroText(steps, { version: 2 }));
const answers = () => readFileSync(join(cli.folder, 'answers.txt'), 'utf8').split('|');
const list = join(cli.folder, macro);

test('a terminal with no display asks field by field, and again after a bad answer', async () => {
  const terminal = new Terminal(noDisplay, ['play', macro]);
  for (const [question, keys] of [
    ['Customer: ', '\r'],
    ['"Customer" needs an answer', 'Grüße\r'],
    ['address (end with', 'Line 1\r\rLine 3\r.\r'],
    ['amount (a number) [119]: ', '1,5\r'],
    ['without commas', '\r'],
    ['paid (y/n) [no]: ', 'y\r'],
    ['2) E-mail', '3\r'],
    ['must be one of', '2\r'],
    ['due (YYYY-MM-DD): ', '2030-02-30\r'],
    ['is not a day', '2030-02-28\r'],
    ['list (a file): ', 'missing\r'],
    ['a file that exists', `${macro}\r`],
    ['"-" for none', '-\r'],
    ['pin: ', 'hunter2\r'],
  ])
    await terminal.answer(question, keys);
  expect(await terminal.process.succeeded()).not.toContain('hunter2');
  expect(answers()).toEqual(['Grüße', 'Line 1\n\nLine 3', '119', 'true', 'E-mail', '2030-02-28', list, '', 'hunter2']);
});

test('Ctrl+C in a form stops the run', FULL_RUN, async () => {
  const terminal = new Terminal(noDisplay, ['play', macro]);
  await terminal.answer('Customer: ', '\x03');
  expect((await terminal.process.done).code).toBe(130);
});

test('with no terminal, --var and the defaults answer, and a wrong value is refused', async () => {
  const values = ['name=Ada', 'address=Here', 'how=post', `list=${macro}`, 'pin=1234'];
  const play = (...more) => cli.run(['play', macro, ...[...values, ...more].flatMap((value) => ['--var', value])]);
  expect(await play('due=tomorrow')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('"due" must be a date'),
  });
  expect(await play('due=2030-01-31')).toMatchObject({ code: 0 });
  expect(answers()).toEqual(['Ada', 'Here', '119', 'false', 'Post', '2030-01-31', list, cli.folder, '1234']);
});

test('with no keyring, a secret is not remembered, and a run says why it has none', async () => {
  const setting = cli.start(['secret', 'set', 'pin']);
  const typing = cli.write('pin.pianola.json', macroText([{ do: 'type', secret: 'pin' }]));
  const noKeyring = expect.stringContaining('There is no keyring');
  expect(await setting.done).toMatchObject({ code: 3, stderr: noKeyring });
  expect(await cli.run(['play', typing])).toMatchObject({ code: 2, stderr: noKeyring });
});
