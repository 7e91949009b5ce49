import { readFileSync, writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { textsIn } from '../secrets/leaks';
import { Keyring } from '../support/keyring';
import { macroText } from '../support/pianola';
import { Terminal } from '../support/terminal';
import { test as base } from '../support/test';

const VALUE = ' Grüße "42" ';

const test = base.extend<{ keyring: Keyring }>({
  keyring: async ({ desktop }, provide) => {
    const keyring = await Keyring.start(desktop);
    await provide(keyring);
    await keyring.stop();
  },
});

function set(pianola, name, input) {
  const setting = pianola.start(['secret', 'set', name]);
  setting.child.stdin.end(input);
  return setting.done;
}
const names = async (pianola) => JSON.parse(await pianola.start(['secret', 'list', '--json']).succeeded());
const typing = (probe) => [{ do: 'type', secret: 'pin', target: probe.target() }];
const keyringCheck = async (pianola) =>
  JSON.parse((await pianola.run('doctor', '--json')).stdout).checks.find(({ id }) => id === 'keyring');

test('secrets are set, replaced, listed and deleted, and outlast the keyring', async ({
  desktop,
  keyring,
  pianola,
  probe,
}) => {
  expect(await set(pianola, 'PIN', 'old')).toMatchObject({ code: 0 });
  expect(await set(pianola, 'pin', `${VALUE}\n`)).toMatchObject({ code: 0 });
  expect(await set(pianola, 'empty', '\n')).toMatchObject({ code: 2 });
  const terminal = new Terminal(desktop, ['secret', 'set', 'Bank']);
  await terminal.answer('Bank: ', 'hunter2\r');
  expect(await terminal.process.succeeded()).not.toContain('hunter2');

  await keyring.restart({ locked: false });
  expect(await names(pianola)).toEqual(['Bank', 'pin']);
  await pianola.play(typing(probe));
  expect(await probe.text()).toBe(VALUE);
  expect([desktop.home, desktop.env.XDG_DATA_HOME].flatMap((folder) => textsIn(folder)).join()).not.toMatch(
    /Grüße|hunter2/,
  );
  expect(await keyringCheck(pianola)).toMatchObject({ status: 'ok' });

  expect(await pianola.run('secret', 'delete', 'PIN')).toMatchObject({ code: 0 });
  expect(await pianola.run('secret', 'delete', 'pin')).toMatchObject({ code: 1 });
  expect(await pianola.startPlaying(typing(probe)).done).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('pianola secret set pin'),
  });
});

test("--var, the environment and a macro's own value come before the keyring", async ({
  desktop,
  keyring: _,
  pianola,
  probe,
}) => {
  await set(pianola, 'pin', 'k');
  const file = pianola.write(typing(probe));
  const env = { PIANOLA_SECRET_PIN: 'e' };
  await pianola.start(['play', file, '--var', 'pin=v'], { env }).succeeded();
  await pianola.start(['play', file], { env }).succeeded();
  await pianola.start(['play', file]).succeeded();
  const storing = desktop.newPath('.pianola.json');
  writeFileSync(storing, macroText(typing(probe), { variables: { pin: 's' } }));
  await pianola.start(['play', storing]).succeeded();
  expect(await probe.text()).toBe('veks');
});

test('scripts, an exported form and --headless get a remembered secret, which stays masked', async ({
  desktop,
  keyring: _,
  pianola,
  probe,
}) => {
  await set(pianola, 'pin', 'hunter2');
  const script = desktop.newPath('.ts');
  const play = `await playMacro(${JSON.stringify(pianola.write(typing(probe)))});`;
  const imports = "import { inputs, keyboard, playMacro } from 'pianola';";
  writeFileSync(script, `${imports} await keyboard.type(inputs.secret('PIN')); ${play} throw new Error('hunter2');`);
  const { stderr } = await pianola.run('run', script);
  expect([stderr, await probe.text()]).toEqual([expect.stringContaining('Error: (secret)'), 'hunter2hunter2']);

  const [file, output, exported] = ['.pianola.json', '.txt', '.ts'].map((ending) => desktop.newPath(ending));
  const fields = [
    { variable: 'pin', type: 'secret' },
    { variable: 'paid in', type: 'yesNo', default: 'y' },
  ];
  const save = { do: 'run', command: ['sh', '-c', `cat >> ${output}`], input: { template: '${pin} ${paid in};' } };
  writeFileSync(file, macroText([{ do: 'form', fields }, save], { version: 2 }));
  await pianola.start(['play', file, '--headless']).succeeded();
  await pianola.start(['export', file, '--to', 'ts', '-o', exported]).succeeded();
  await pianola.start(['run', exported, 'paid in=no']).succeeded();
  expect(readFileSync(output, 'utf8')).toBe('hunter2 true;hunter2 false;');
});

test('a locked keyring stops a run that nobody watches, and asks for its password on a terminal', async ({
  desktop,
  keyring,
  pianola,
  probe,
}) => {
  await set(pianola, 'pin', 'hunter2');
  await keyring.restart({ locked: true });
  await keyring.startPrompter();
  const file = pianola.write(typing(probe));
  const locked = { code: 3, stderr: expect.stringContaining('The keyring is locked') };
  expect(await pianola.run('play', file)).toMatchObject(locked);
  expect(await pianola.run('secret', 'list')).toMatchObject(locked);
  expect(await set(pianola, 'other', 'x')).toMatchObject(locked);
  expect(await keyringCheck(pianola)).toMatchObject({ status: 'warning' });

  const refusing = new Terminal(desktop, ['play', file]);
  await keyring.answerPrompt('cancel');
  await refusing.answer('pin: ', 'typed \r');
  await refusing.process.succeeded();
  const unlocking = new Terminal(desktop, ['play', file]);
  await keyring.answerPrompt('unlock');
  await unlocking.process.succeeded();
  expect(await probe.text()).toBe('typed hunter2');
});
