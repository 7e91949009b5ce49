import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { openMousepad } from '../support/mousepad';
import { macroText } from '../support/pianola';
import { test } from '../support/test';
import { AppWindow } from '../support/windows';
import { examplesOf } from './examples';
import { project } from './project';

async function endMousepad({ desktop, pianola }) {
  const all = JSON.parse(await pianola.start(['windows', '--json']).succeeded());
  const { pid, title } = all.find((window) => window.title.endsWith('Mousepad'));
  const window = await AppWindow.find(desktop, title);
  process.kill(pid, 'SIGKILL');
  await window.gone();
}

test('the first macro, and then the examples of the API', async ({ desktop, pianola }) => {
  const mousepad = await openMousepad(desktop);
  const [macro, commands] = ['json', 'sh'].map((language) => examplesOf('docs/start/first-macro.md', language)[0]);
  const api = `${examplesOf('docs/reference/api.md', 'js').join('\n')}console.log(await dialog.role());`;
  const { shell } = project(desktop, { 'greet.pianola.json': macro, 'api.mjs': api });
  const text = async () =>
    JSON.parse(await pianola.start(['find', 'window[name=/Mousepad$/] >> textbox', '--json']).succeeded())[0].value;
  await shell(commands).succeeded();
  expect(await text()).toBe('Dear Zoë,\nDear Łukasz,\nDear 明,\n');
  expect(await shell('pianola run api.mjs').succeeded()).toBe('dialog\n');
  expect(await text()).toBe('Dear Ada,');
  await mousepad.close();
  await mousepad.window.gone();
});

test('the macro file', async ({ fresh, desktop }) => {
  const { shell } = project(desktop, { 'greet.pianola.json': examplesOf('docs/reference/macro-file.md', 'json')[0] });
  await shell('pianola play greet.pianola.json --var name=Ada').succeeded();
  const dialog = await AppWindow.find(desktop, 'Save As');
  await endMousepad(fresh);
  await dialog.gone();
});

test('the scripts for windows and for tests', async ({ desktop }) => {
  const { shell } = project(desktop, {
    // The window must not be closed under the calls that place it.
    'windows.ts': `${examplesOf('docs/guides/managing-windows.md', 'ts')[0].replace('await editor.', "console.log('placed');$&")}console.log(stdout);`,
    'letter.txt': 'one two three',
    'note.test.ts': examplesOf('docs/reference/test-helpers.md', 'ts')[0],
    'editor.test.ts': examplesOf('docs/reference/test-scripts.md', 'ts')[0],
  });
  const script = shell('pianola run windows.ts');
  const editor = await AppWindow.find(desktop, 'Untitled 1 - Mousepad');
  await script.until('it has placed the window', () => script.stdout.includes('placed'));
  await expect.poll(() => desktop.run('xwininfo', '-id', String(editor.id))).toContain('800x600');
  await expect.poll(async () => (await editor.origin()).x).toBeLessThan(10);
  await desktop.run('wmctrl', '-i', '-c', String(editor.id));
  expect(await script.succeeded()).toContain('3 letter.txt');
  expect(await shell('pianola run note.test.ts').succeeded()).toMatch(/^ok 1 .*\nok 2 .*\n1\.\.2$/m);
  expect(await shell('pianola run --headless editor.test.ts').succeeded()).toMatch(/^ok 1 .*\nok 2 .*\n1\.\.2$/m);
});

test('the commands for data, export, import, scripts and tests', async ({ desktop, probe }) => {
  const types = (...steps) => macroText(steps.map((step) => ({ do: 'type', target: probe.target(), ...step })));
  const { cwd, shell } = project(desktop, {
    'form.pianola.json': types({ template: '${team};' }),
    'teams.csv': 'team\nRed\nBlue\n',
    'chore.pianola.json': types({ template: '${name}' }, { secret: 'pin' }),
    'login.xns': '0,2,0,0,0,38,0,1000\n0,3,0,0,0,38,0,1050\n',
    'chore.sh': 'xdotool key Return\n',
    'chore.ts': 'console.log(process.argv.slice(2).join());',
    'tests/wait.pianola.json': macroText([{ do: 'wait', ms: 1 }]),
  });
  const run = (page) => shell(examplesOf(`docs/guides/${page}.md`, 'sh')[0]).succeeded();
  await run('data');
  expect(await probe.text()).toBe('Red;Blue;');
  await run('export');
  await expect.poll(() => probe.text()).toMatch(/1234$/);
  expect(await run('import')).toContain('Enter');
  expect(existsSync(join(cwd, 'login.pianola.json'))).toBe(true);
  expect(await run('scripts')).toBe('first-argument,--a-flag\n');
  await run('testing');
  expect(readFileSync(join(cwd, 'report.xml'), 'utf8')).toContain('failures="0"');
});
