import { expect, test } from 'vitest';
import { Progress } from '../../../../core/base/progress';
import { parseChord } from '../../../../core/model/keys/chord';
import type { KeyGate } from '../../../../core/ports/input';
import { createInput } from './input';
import type { Compositor, CompositorWindow, VirtualDevices } from './provider';
import { WaylandWindows } from './windows';

const progress = (signal = new AbortController().signal): Progress => new Progress(1000, signal);
const OPEN_GATE: KeyGate = { before: async () => undefined, after: async () => undefined };

/** A session on devices that write down what they are sent. */
async function openSession(listed: { id: number; type?: string; focused?: boolean }[] = [], isLocked = false) {
  const sent: string[] = [];
  const devices: VirtualDevices = {
    move: ({ x, y }) => void sent.push(`move ${x},${y}`),
    button: (button, down) => void sent.push(`${down ? '+' : '-'}${button}`),
    wheel: (axis, by) => void sent.push(`wheel ${axis} ${by}`),
    supportsKey: () => true,
    prepareKey: async () => undefined,
    key: (key, down) => void sent.push(`${down ? '+' : '-'}${key}`),
    type: async (characters) => void sent.push(JSON.stringify(characters)),
    flush: async () => undefined,
    close: async () => void sent.push('close'),
  };
  const list = async () =>
    listed.map(({ id, type = 'normal', focused }) => ({ info: { id, type }, state: { focused } }) as CompositorWindow);
  const windows = new WaylandWindows(() => ({ list }) as Compositor);
  const input = createInput({ open: async () => devices }, windows, { isLocked: async () => isLocked });
  return { input, session: await input.open(), sent, devices, windows };
}

test('a chord holds its modifiers throughout, and leaves down one that was held before', async () => {
  const { session, sent } = await openSession();
  await session.keyDown('Shift', progress());
  await session.press(parseChord('Ctrl+Alt+Shift+S'), 2, OPEN_GATE, progress());
  expect(sent).toEqual(['+Shift', '+Ctrl', '+Alt', '+S', '-S', '+S', '-S', '-Alt', '-Ctrl']);
});

test.for([
  [0, []],
  [1, ['+Ctrl', '+S', '-S', '-Ctrl']],
] as const)('a gate that refuses press %i gets no more keys, and no modifier stays down', async ([refused, keys]) => {
  const { session, sent } = await openSession();
  const before = (index: number) => (index === refused ? Promise.reject(new Error('Refused')) : Promise.resolve());
  await expect(session.press(parseChord('Ctrl+S'), 3, { ...OPEN_GATE, before }, progress())).rejects.toThrow('Refused');
  expect(sent).toEqual(keys);
});

test('no key is pressed after a stop', async () => {
  const { session, sent } = await openSession();
  await expect(session.keyDown('A', progress(AbortSignal.abort(new Error('Stopped'))))).rejects.toThrow('Stopped');
  expect(sent).toEqual([]);
});

test('text is typed by code point, with one kind of line break and without the held modifiers', async () => {
  const { session, sent } = await openSession();
  for (const key of ['RightCtrl', 'Left']) await session.keyDown(key, progress());
  await session.type('😀\r\n\r', OPEN_GATE, progress());
  expect(sent.slice(2)).toEqual(['-RightCtrl', '["😀","\\n","\\n"]', '+RightCtrl']);
});

test('presses and releases stay in pairs', async () => {
  const { session, sent } = await openSession();
  session.keyUp('A');
  for (const down of [false, true, true, false, false]) session.button('left', down);
  for (let press = 0; press < 2; press++) await session.keyDown('A', progress());
  expect(sent).toEqual(['+left', '-left', '+A', '-A', '+A']);
});

test('closing releases what is held, and closes the devices even if they have failed', async () => {
  const { session, sent, devices } = await openSession();
  for (const key of ['Ctrl', 'A']) await session.keyDown(key, progress());
  session.button('right', true);
  devices.flush = () => Promise.reject(new Error('Lost'));
  await session.close();
  expect(sent.slice(3)).toEqual(['-right', '-A', '-Ctrl', 'close']);
});

test('the state has the focus, the windows oldest first, and the pointer once it has been moved', async () => {
  const { session, windows } = await openSession([{ id: 10 }, { id: 9, focused: true }, { id: 11, type: 'popup' }]);
  await expect(windows.port.pointer()).rejects.toThrow('does not tell where the pointer is');
  session.move({ x: 3, y: 4 });
  expect(await session.monitor.read()).toMatchObject({ focus: 9, windows: [9, 10], pointer: { x: 3, y: 4 } });
  expect(await windows.port.pointer()).toEqual({ x: 3, y: 4 });
});

test.for([false, true])('a lock screen counts as a grab (locked: %s)', async (isLocked) => {
  const { session } = await openSession([{ id: 9, focused: true }], isLocked);
  expect((await session.monitor.read()).grabbed).toEqual({ keyboard: isLocked, pointer: isLocked });
});

test('does not guess which keys are down', async () => {
  const { input } = await openSession();
  await expect(input.isKeyDown('Shift')).rejects.toMatchObject({ name: 'DesktopError' });
});
