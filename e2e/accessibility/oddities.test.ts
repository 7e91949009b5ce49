import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { centre } from '../../core/base/geometry';
import { flatten } from '../../core/model/elements/tree';
import { fixture, SYSTEM_PYTHON } from '../support/paths';
import { until } from '../support/until';
import { AppWindow } from '../support/windows';
import { is, openRig } from './rig';

let rig;
beforeAll(async () => {
  rig = await openRig();
});
afterAll(() => rig.close());

async function start(script, ...args) {
  const program = rig.desktop.start(SYSTEM_PYTHON, ['-B', fixture(script), ...args], {
    env: { GSK_RENDERER: 'cairo' },
  });
  const stop = async () => {
    process.kill(-program.child.pid, 'SIGKILL');
    await until('its windows to close', async () => (await rig.windows.list()).length === 0);
  };
  return { pid: program.child.pid, said: () => program.stdout.trim().split('\n').at(-1), stop };
}

describe.each([
  ['GTK 3, under another process id than its windows', ['3', 'forked']],
  ['GTK 4', ['4']],
])('%s', (_, args) => {
  let program, it, twins;
  beforeAll(async () => {
    program = await start('oddities.py', ...args);
    twins = await until('both twins', async () => {
      const found = (await rig.windows.list()).filter(({ title }) => title === 'Twin').sort((a, b) => a.id - b.id);
      return found.length === 2 && found;
    });
    it = await rig.inspect('Oddities');
    expect(it.window.pid).toBe(program.pid);
    for (const [i, { id }] of [it.window, ...twins].entries()) {
      await new AppWindow(rig.desktop, id).moveTo({ x: 40 + 320 * i, y: 60 });
    }
  });
  afterAll(() => program.stop());

  async function listen() {
    const events = [];
    const subscription = await rig.port.listen((event) => events.push(event));
    onTestFinished(() => subscription.stop());
    return { events, flush: () => subscription.flush(it.root) };
  }

  test('tells apart two windows of the same title and size', async () => {
    for (const [i, said] of ['First twin', 'Second twin'].entries()) {
      const root = await rig.port.rootOf(await rig.windows.get(twins[i].id));
      const press = (await it.read({}, root)).find(is('button', 'Press'));
      expect((await rig.port.windowOf(press.ref)).id).toBe(twins[i].id);
      await rig.user.clicks(centre(press.bounds));
      await expect.poll(program.said).toBe(said);
    }
  });

  test('a stack shows one page, in a window that draws its own frame', async () => {
    for (const [shown, hidden] of [
      ['Front', 'Back'],
      ['Back', 'Front'],
    ]) {
      await it.gone('button', hidden);
      const { ref, bounds } = await it.still('button', shown);
      expect((await rig.port.at({ x: bounds.x + 1, y: bounds.y + 1 })).map((node) => node.ref)).toContain(ref);
      await rig.user.clicks({ x: bounds.x + 1, y: bounds.y + 1 });
      await expect.poll(program.said).toBe(shown);
    }
  });

  test('an entry that only hides its text is a password field', async () => {
    const { events, flush } = await listen();
    await it.click('textbox|password', 'Masked');
    await rig.user.types('Qzx\tabc');
    await expect.poll(async () => (await it.find('textbox', 'Plain')).value).toBe('abc');
    await flush();
    expect(events.map(({ text }) => text ?? '').join('')).toBe('abc');
    expect(await it.find('password', 'Masked')).not.toHaveProperty('value');
    expect(events.at(-1).pid).toBe(it.window.pid);
  });

  test('a focus event is not lost in a flood of other events', async () => {
    const { events } = await listen();
    const plain = await it.find('textbox', 'Plain');
    await it.click('button', 'Flood');
    await expect.poll(() => events.findLast(({ kind }) => kind === 'focus')?.element?.ref).toBe(plain.ref);
    expect(events.filter(({ kind }) => kind === 'name').length).toBeLessThan(1000);
  });

  if (args[0] !== '3') return;

  test('an action that blocks in a modal dialog blocks neither its caller nor the next call', async () => {
    await rig.port.act((await it.find('button', 'Block')).ref);
    await rig.port.act((await it.find('button', 'Go on')).ref);
    await expect.poll(program.said).toBe('Went on');
  });

  test('reads only the rows near the viewport of a very long table', async () => {
    await it.click('button', 'Table');
    const { root } = await rig.inspect('Long table');
    const table = await until('the middle of the table', async () => {
      const found = (await it.read({ fields: [] }, root)).find(is('table'));
      return found.children.some(({ name, states }) => name === '100000' && states.includes('showing')) && found;
    });
    expect(table.problem).toBe('only 2,000 of its 200,001 children were read');
    const last = table.children.at(-1);
    expect(await rig.port.scrollIntoView(last.ref)).toBe(true);
    const { bounds } = (await rig.port.ancestorPath(last.ref)).at(-1);
    expect((await rig.port.at(centre(bounds))).at(-1).name).toBe(last.name);
  });
});

test('reads all of 2,000 buttons, and reaches the last', async () => {
  const program = await start('forms/many-buttons.py');
  onTestFinished(program.stop);
  const { root, click, find } = await rig.inspect('Many buttons');
  const buttons = flatten(await rig.port.snapshot(root, { only: 'visible', timeout: 15_000 })).filter(is('button'));
  expect(new Set(buttons.map(({ name }) => name)).size).toBe(2000);
  expect(buttons.find(is('button', 'Button 2000')).states).not.toContain('showing');
  expect(await rig.port.scrollIntoView(buttons.find(is('button', 'Button 2000')).ref)).toBe(true);
  expect((await rig.port.at(centre((await find('button', 'Button 2000')).bounds))).at(-1).name).toBe('Button 2000');
  await click('button', 'Button 2000');
  await expect.poll(program.said).toBe('Button 2000');
});
