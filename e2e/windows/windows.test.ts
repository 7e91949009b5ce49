import { expect } from 'vitest';
import { WINDOW_MANAGER } from '../support/desktop';
import { api, failure, test } from '../api/test';
import { inspect, openSeveral, stack } from './support';

const { windows } = api;
const ids = (list) => list.map(({ id }) => id);
const said = async (call) => (await failure(call)).message;

test('finds windows, their parts and their dialogs', async ({ stage }) => {
  const { desktop } = stage;
  const coming = windows.find('Plain', { timeout: 30_000 });
  const { program, plain, fixed, stubborn } = await openSeveral(stage);
  const window = await coming;
  const { bounds, frame } = await inspect(desktop, plain);
  const { pid } = program.child;
  expect(await window.info()).toMatchObject({ id: plain.id, class: 'Several', pid, process: 'python3', focused: true });
  expect([await window.title(), await window.bounds(), await window.frame()]).toEqual(['Plain', bounds, frame]);
  for (const filter of [{ pid }, { process: /^python/ }, { class: 'Several' }])
    expect(ids(await windows.list(filter))).toEqual((await stack(desktop)).reverse());
  expect(await windows.list({ process: 'other' })).toEqual([]);
  expect(window.equals(await windows.focused())).toBe(true);
  expect((await windows.at(bounds.x + 5, bounds.y + 5)).id).toBe(plain.id);
  expect(await failure(windows.at(2, 2))).toBeInstanceOf(api.NoMatchError);
  expect(await said(windows.find({ process: 'nope' }, { timeout: 0 }))).toContain(`"Plain" (python3, pid ${pid})`);
  expect(await failure(windows.find({ pid: undefined }))).toBeInstanceOf(api.InputError);
  expect(await (await windows.find({ id: fixed.id })).locator('button').name()).toBe('Inside');

  await window.click({ at: { x: 30, y: 40 }, button: 'right' });
  await expect.poll(() => program.stdout).toBe('click 3 30 40\n');
  await expect.poll(() => windows.cursor()).toMatch(/cross/);
  await stage.user.movesTo({ x: 2, y: 2 });
  await expect.poll(() => windows.cursor()).not.toMatch(/cross/);

  const owner = await windows.find('Stubborn');
  const refusal = failure(owner.close({ timeout: 0 }));
  const dialog = await windows.find({ parent: owner, type: 'dialog' });
  expect((await refusal).message).toContain('window "Stubborn" is still open');
  expect([await dialog.title(), (await dialog.parent())!.id]).toEqual(['Really?', stubborn.id]);
  expect([ids(await owner.children()).at(-1), await owner.parent()]).toEqual([dialog.id, undefined]);
  await owner.raise();
  expect((await stack(desktop)).slice(-2)).toEqual([owner.id, dialog.id]);

  // The program only hides this window when it is closed.
  const closing = Promise.all([window.waitForClose(), windows.waitForClose('Plain')]);
  expect(await window.exists()).toBe(true);
  await window.close();
  await closing;
  expect([await window.exists(), await stack(desktop)]).toEqual([false, expect.not.arrayContaining([plain.id])]);
  expect(await failure(window.move(1, 1).raise())).toBeInstanceOf(api.WindowClosedError);
});

test('changes a window, and each change has taken effect when the call returns', async ({ stage }) => {
  const { desktop } = stage;
  const { plain, fixed, stubborn } = await openSeveral(stage);
  const look = () => inspect(desktop, plain);
  const window = await windows.find('Plain').move(40, 60).resize(420, 260).rename('Grüße <1>');
  const placed = await look();
  expect(placed).toMatchObject({ frame: { x: 40, y: 60 }, bounds: { width: 420, height: 260 } });
  expect(await plain.title()).toBe('Grüße <1>');

  await window.maximize();
  expect(await look()).toMatchObject({ states: ['MAXIMIZED_HORZ', 'MAXIMIZED_VERT'], frame: { x: 0, y: 0 } });
  await window.minimize();
  expect((await look()).visible).toBe(false);
  expect(await window.info()).toMatchObject({ minimized: true, maximized: true, visible: false });
  expect(ids(await windows.list({ visible: false }))).toEqual([plain.id]);
  expect(await said(window.waitForVisible({ timeout: 0 }))).toContain('is not on show');
  await Promise.all([window.waitForVisible(), window.restore()]);
  expect(await look()).toEqual(placed);
  await window.maximize().resize(500, 300, { outer: true });
  expect(await look()).toMatchObject({ states: [], frame: { width: 500, height: 300 } });

  await window.lower();
  expect((await stack(desktop))[0]).toBe(plain.id);
  await stubborn.activate();
  await window.focus();
  expect([await plain.isActive(), (await stack(desktop))[0]]).toEqual([true, plain.id]);
  await window.activate();
  expect((await stack(desktop)).at(-1)).toBe(plain.id);
  await window.keepOnTop();
  await windows.find('Fixed').raise();
  expect(await stack(desktop)).toEqual([stubborn.id, fixed.id, plain.id]);
  await window.keepOnTop(false).minimize().activate();
  expect([await look(), await plain.isActive()]).toMatchObject([{ states: [], visible: true }, true]);

  expect(await said(window.resize(50, 50))).toMatch(/cannot be 50x50: its least size is 200x100; it stays \d+x\d+/);
  expect(await said(windows.find('Fixed').resize(600, 600))).toContain('its size is fixed; it stays 300x200');
  expect(await said(windows.find('Fixed').maximize())).toContain('does not allow "maximize"');
  for (const [title, other] of [
    ['Fixed', fixed],
    ['Stubborn', stubborn],
  ]) {
    await windows.find(title).move(333, 222);
    expect((await inspect(desktop, other)).frame).toMatchObject({ x: 333, y: 222 });
  }
  // xfwm4 enforces a window's aspect ratio only when the user resizes it.
  const square = windows.find('Stubborn').resize(600, 600, { timeout: 0 });
  if (WINDOW_MANAGER === 'xfwm4') expect(await (await square).bounds()).toMatchObject({ width: 600, height: 600 });
  else expect(await said(square)).toMatch(/window "Stubborn" is \d+x(399|400), not 600x600/);
  expect(await failure(window.move(NaN, 0))).toBeInstanceOf(api.InputError);

  // GTK draws a shadow only under a compositor, so the test declares one.
  const extents = ['-f', '_GTK_FRAME_EXTENTS', '32c', '-set', '_GTK_FRAME_EXTENTS', '10,10,8,12'];
  await desktop.run('xprop', '-id', String(plain.id), ...extents);
  await window.move(100, 100).resize(300, 200);
  expect(await look()).toMatchObject({ frame: { x: 90, y: 92 }, bounds: { width: 320, height: 220 } });
});

test('a terminal is sized in cells, and has sub-windows', async ({ stage }) => {
  const { desktop } = stage;
  const { pid } = await api.programs.launch(['xterm', '-T', 'Cells', '-e', 'sleep', 'infinity']);
  const window = await windows.find({ pid, process: 'xterm' }).move(50, 70).resize(401, 301);
  const { bounds, frame } = await inspect(desktop, window);
  expect([frame.x, frame.y]).toEqual([50, 70]);
  for (const short of [401 - bounds.width, 301 - bounds.height]) expect(short >= 0 && short < 20).toBe(true);

  const inside = (await desktop.run('xwininfo', '-children', '-id', String(window.id))).match(/(?<=^ {5})0x\w+/gm)!;
  const [part] = await window.children({ deep: true });
  expect([part!.id, (await part!.parent())!.id]).toEqual([Number(inside[0]), window.id]);
  expect((await windows.at(200, 200, { deep: true })).id).toBe(part!.id);
  expect(await said(part!.minimize())).toContain('is part of another window');
  await part!.move(bounds.x + 7, bounds.y + 9);
  expect((await inspect(desktop, part!)).bounds).toMatchObject({ x: bounds.x + 7, y: bounds.y + 9 });
  await window.close();
  expect(await windows.list()).toEqual([]);
});

test('every window action is available as a step', async ({ stage }) => {
  const { desktop, pianola } = stage;
  const { program, plain, fixed, stubborn } = await openSeveral(stage);
  const on = (title, action, more = {}) => ({ do: 'window', action, window: { title }, ...more });
  const first = [
    on('Plain', 'maximize'),
    on('Plain', 'restore'),
    on('Plain', 'move', { x: 30, y: 50 }),
    on('Plain', 'resize', { width: 410, height: 310, outer: true }),
    on('Plain', 'keepOnTop'),
    on('Plain', 'rename', { title: { template: 'Row ${n}' } }),
    on('Fixed', 'raise'),
    { do: 'window', action: 'focus', window: { title: 'Stubborn', pid: program.child.pid, process: 'python3' } },
  ];
  await pianola.play(first, '--var', 'n=07');
  const frame = { x: 30, y: 50, width: 410, height: 310 };
  expect(await inspect(desktop, plain)).toMatchObject({ frame, states: ['ABOVE'] });
  expect([await plain.title(), await stubborn.isActive()]).toEqual(['Row 07', true]);
  expect(await stack(desktop)).toEqual(ids([stubborn, fixed, plain]));

  const { code, stderr } = await pianola.startPlaying([
    on('Row 07', 'stopKeepingOnTop'),
    on('Row 07', 'lower'),
    on('Stubborn', 'activate'),
    on('Fixed', 'resize', { width: 9, height: 9 }),
  ]).done;
  expect([code, stderr]).toEqual([1, expect.stringMatching(/Step 4 .*its size is fixed/)]);
  expect(await stack(desktop)).toEqual(ids([plain, fixed, stubborn]));

  await pianola.play([on('Stubborn', 'maximize'), on('Fixed', 'minimize'), on('Row 07', 'close')]);
  expect((await inspect(desktop, stubborn)).states).toEqual(['MAXIMIZED_HORZ', 'MAXIMIZED_VERT']);
  expect([(await inspect(desktop, fixed)).visible, (await stack(desktop)).length]).toEqual([false, 2]);
});

test('reports the size, depth and monitors of the screen', async ({ stage }) => {
  const { screen } = api;
  const [width, height] = (await stage.desktop.run('xdotool', 'getdisplaygeometry')).split(' ').map(Number);
  expect([await screen.size(), await screen.depth(), await screen.count()]).toEqual([{ width, height }, 24, 1]);
  expect(await screen.monitors()).toEqual([{ x: 0, y: 0, width, height }]);
});
