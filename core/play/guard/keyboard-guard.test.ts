import { describe, expect, test } from 'vitest';
import { newMacro } from '../../macro/schema';
import { play } from '../player';

const bounds = { x: 0, y: 0, width: 100, height: 100 };
const windowOf = (id, title, more = {}) => ({
  ...{ id, title, class: title, type: 'normal', pid: id, bounds, frame: bounds, visible: true, got: '' },
  ...more,
});

/** An editor with the focus, and a chat behind it. `onMoment` is called before each reading and each key. */
function fakeDesktop(onMoment = () => undefined, onKey = () => undefined) {
  const [editor, chat] = [windowOf(1, 'Editor'), windowOf(2, 'Chat')];
  const dialog = windowOf(3, 'Delete?', { type: 'dialog', pid: 1, parent: 1, modal: true });
  const world = { editor, chat, dialog, open: [chat, editor], focus: editor, locked: false, userKeys: 0, locker: '' };
  const nothing = async () => undefined;
  const send = async (keys, gate) => {
    for (const [index, key] of keys.entries()) {
      await gate.before(index);
      onMoment(world);
      // As in GTK, a modal dialog gets its program's keys before it has the focus.
      const receiver = world.focus === editor && world.open.includes(dialog) ? dialog : world.focus;
      if (world.locked) world.locker += key;
      else receiver.got += key;
      onKey(world, key);
      await gate.after(index);
    }
  };
  const read = async () => {
    onMoment(world);
    const grabbed = { keyboard: world.locked, pointer: world.locked };
    const windows = world.open.map(({ id }) => id);
    return { focus: world.focus.id, windows, pointer: bounds, grabbed, user: { userKeys: world.userKeys } };
  };
  const input = {
    type: (text, gate) => send([...text], gate),
    press: ({ modifiers, key }, count, gate) => send(Array(count).fill(`<${[...modifiers, key].join('+')}>`), gate),
    monitor: { read, confirm: nothing, holdsGrab: async () => false },
    ...{ delivered: nothing, prepare: nothing, flush: nothing, close: nothing },
  };
  const windows = {
    list: async () => world.open,
    get: async (id) => world.open.find((window) => window.id === id),
    focused: async () => world.focus.id,
    activate: async (id) => void (world.focus = world.open.find((window) => window.id === id)),
    waitForInputIdle: nothing,
  };
  const desktop = {
    input: { open: async () => input },
    windows,
    screenLock: { isLocked: async () => world.locked },
    lost: new AbortController().signal,
  };
  const run = (steps) =>
    play(newMacro(steps), desktop, { variables: new Map([['pw', '7391']]), timeout: 5, speed: Infinity }).then(
      () => 'done',
      (error) => error.message,
    );
  return { world, run };
}

const DISTURBANCES = {
  'another window takes the focus': (world) => (world.focus = world.chat),
  'a modal dialog opens': (world) => world.open.push(world.dialog),
  'the screen locks': (world) => (world.locked = true),
  'the program dies': (world) => Object.assign(world, { open: [world.chat], focus: world.chat }),
};

describe.for(Object.entries(DISTURBANCES))('%s', ([, disturb]) => {
  const steps = [
    { do: 'type', text: 'one two\tthree', target: { window: { title: 'Editor' } } },
    { do: 'key', keys: 'Tab' },
    { do: 'type', secret: 'pw' },
  ];

  test('at whatever moment, the run is right or fails, and at most one character of a secret goes astray', async () => {
    for (let moment = 1; ; moment++) {
      let count = 0;
      const { world, run } = fakeDesktop((now) => ++count === moment && disturb(now));
      const outcome = await run(steps);
      if (count < moment) return expect([outcome, moment > 30]).toEqual(['done', true]);
      const astray = world.chat.got + world.dialog.got + world.locker;
      if (outcome === 'done')
        expect([moment, world.editor.got, astray]).toEqual([moment, 'one two\tthree<Tab>7391', '']);
      else expect(outcome).toMatch(/^Step \d/);
      expect(astray.replace(/\D/g, '').length).toBeLessThanOrEqual(1);
      expect(astray.length).toBeLessThanOrEqual('three'.length);
    }
  });
});

describe('keys with no target', () => {
  const type = (text, more = {}) => ({ do: 'type', text, ...more });
  const key = (keys) => ({ do: 'key', keys });
  const toDialog = (world) => (world.open.push(world.dialog), (world.focus = world.dialog));
  const toChat = (world) => (world.focus = world.chat);
  const quit = (world) => Object.assign(world, { open: [world.chat], focus: world.chat });

  /** The focus moves a moment after the key, as it does in a real program. */
  function after(trigger, move, nth = 1) {
    let [seen, readings] = [0, -Infinity];
    return fakeDesktop(
      (world) => ++readings === 2 && move(world),
      (_, key) => key === trigger && ++seen === nth && (readings = 0),
    );
  }

  test.for([
    ['Enter into a dialog', '<Enter>', toDialog, [key('Enter'), type('x')], 'dialog'],
    ['a line break in text into a dialog', '\n', toDialog, [type('name\nx')], 'dialog'],
    ['Alt+Tab into another program', '<Alt+Tab>', toChat, [key('Alt+Tab'), type('x')], 'chat'],
    ['Enter and a pause into another program', '<Enter>', toChat, [key('Enter'), type('x', { delay: 500 })], 'chat'],
    ['Ctrl+Q into the window behind', '<Ctrl+Q>', quit, [key('Ctrl+Q'), type('x')], 'chat'],
  ])('follow %s', async ([, trigger, move, steps, receiver]) => {
    const { world, run } = after(trigger, move);
    expect([await run(steps), world[receiver].got]).toEqual(['done', 'x']);
  });

  test('wait for a window manager that is slow to follow Alt+Tab', async () => {
    let readings = -Infinity;
    const { world, run } = fakeDesktop(
      (now) => ++readings === 12 && toChat(now),
      (_, pressed) => pressed === '<Alt+Tab>' && (readings = 0),
    );
    expect([await run([key('Alt+Tab'), type('x')]), world.chat.got]).toEqual(['done', 'x']);
  });

  test.for([
    ['Tab into a dialog', '\t', toDialog, 1, 'the dialog "Delete?" opened; 1 of 8 characters had arrived'],
    ['a later line break into a dialog', '\n', toDialog, 2, 'the dialog "Delete?" opened'],
    ['a line break into another program', '\n', toChat, 1, 'window "Chat" took the keyboard; 4 of 8 characters had'],
    ['a line break into the window behind', '\n', quit, 1, 'window "Editor" closed'],
  ])('do not follow %s', async ([, trigger, move, nth, message]) => {
    const { world, run } = after(trigger, move, nth);
    expect(await run([type('a\tb\nc\nde')])).toContain(message);
    expect(world.chat.got + world.dialog.got).toBe('');
  });

  test.for([
    ['retry', [{ do: 'type', secret: 'pw', retry: 1 }]],
    ['onError', [type('7391', { onError: 'continue' }), { do: 'type', secret: 'pw' }]],
  ])('do not go to the window that made a step fail, after %s', async ([, steps]) => {
    const { world, run } = after('3', toChat);
    expect([await run(steps), world.chat.got]).toEqual([expect.stringContaining('"Chat" took the keyboard'), '']);
  });

  test.for([
    ['a delay', [{ do: 'type', secret: 'pw', delay: 2500 }]],
    ['two waits', [...Array(2).fill({ do: 'wait', ms: 5000 }), { do: 'type', secret: 'pw' }]],
  ])('follow the focus after a long pause only if the user has acted in it: %s', async ([, rest]) => {
    /** The first step reads the focus twice after its key, so the third reading comes after the pause. */
    const afterFirstStep = (move) => {
      let readings = -Infinity;
      return fakeDesktop(
        (world) => ++readings === 3 && move(world),
        (_, key) => key === 'a' && (readings = 0),
      );
    };
    const stolen = afterFirstStep(toChat);
    expect(await stolen.run([type('a'), ...rest])).toMatch(/^Step [24] .*window "Chat" took the keyboard/);
    expect(stolen.world.chat.got).toBe('');

    const chosen = afterFirstStep((world) => (world.userKeys++, toChat(world)));
    expect([await chosen.run([type('a'), ...rest]), chosen.world.chat.got]).toEqual(['done', '7391']);
  });
});

test("the user's keys do not stop a macro that enters no text", async () => {
  const { world, run } = fakeDesktop((now) => now.userKeys++);
  expect([await run([{ do: 'key', keys: 'F5', count: 2 }]), world.editor.got]).toEqual(['done', '<F5><F5>']);
});
