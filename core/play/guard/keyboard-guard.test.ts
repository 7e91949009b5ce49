import { describe, expect, test } from 'vitest';
import { centre } from '../../base/geometry';
import { FakeDesktop, PROFILES } from '../../test-support/fake-desktop/fake-desktop';

function toDialog(world, takesFocus = true) {
  world.dialog = world.editor.openDialog({ title: 'Delete?', takesFocus });
}
const toChat = (world) => world.chat.activate();
const quit = (world) => world.editor.close();

const DISTURBANCES = {
  'another window takes the focus': toChat,
  'a modal dialog opens': (world) => toDialog(world, false),
  'the screen locks': (world) => (world.devices.isScreenLocked = true),
  'the program dies': quit,
};

describe.for(PROFILES)('on the %s desktop', (profile) => {
  /** An editor with the focus, and a chat beside it. `onMoment` is called before each reading and each key. */
  function editorAndChat(onMoment, onKey = () => undefined) {
    const fake = new FakeDesktop({ profile });
    const { devices, user } = fake;
    const chat = fake.open({ title: 'Chat', bounds: { x: 800, width: 300 } });
    const editor = fake.open({ title: 'Editor', onKey: (key) => onKey(world, key) });
    const astray = () => chat.keys + (world.dialog?.keys ?? '') + devices.lockScreenKeys;
    const world = { editor, chat, dialog: undefined, devices, user, astray };
    fake.moments.on(() => onMoment(world));
    const options = { variables: new Map([['pw', '7391']]), speed: Infinity };
    return { world, run: async (steps) => (await fake.play(steps, options)).outcome };
  }

  describe.for(Object.entries(DISTURBANCES))('%s', ([, disturb]) => {
    const steps = [
      { do: 'type', text: 'one two\tthree', target: { window: { title: 'Editor' } } },
      { do: 'key', keys: 'Tab' },
      { do: 'type', secret: 'pw' },
    ];

    test('at whatever moment, the run is right or fails, and at most one character of a secret goes astray', async () => {
      for (let moment = 1; ; moment++) {
        let count = 0;
        const { world, run } = editorAndChat((now) => ++count === moment && disturb(now));
        const outcome = await run(steps);
        if (count < moment) return expect([outcome, moment > 30]).toEqual(['done', true]);
        const astray = world.astray();
        if (outcome === 'done')
          expect([moment, world.editor.keys, astray]).toEqual([moment, 'one two\tthree<Tab>7391', '']);
        else expect(outcome).toMatch(/^Step \d/);
        expect(astray.replace(/\D/g, '').length).toBeLessThanOrEqual(1);
        expect(astray.length).toBeLessThanOrEqual('three'.length);
      }
    });
  });

  describe('keys with no target', () => {
    const type = (text, more = {}) => ({ do: 'type', text, ...more });
    const key = (keys) => ({ do: 'key', keys });

    /** The focus moves a moment after the key, as it does in a real program. */
    function after(trigger, move, nth = 1) {
      let seen = 0;
      let readings = -Infinity;
      return editorAndChat(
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
      expect([await run(steps), world[receiver].keys]).toEqual(['done', 'x']);
    });

    test('wait for a window manager that is slow to follow Alt+Tab', async () => {
      let readings = -Infinity;
      const { world, run } = editorAndChat(
        (now) => ++readings === 12 && toChat(now),
        (_, pressed) => pressed === '<Alt+Tab>' && (readings = 0),
      );
      expect([await run([key('Alt+Tab'), type('x')]), world.chat.keys]).toEqual(['done', 'x']);
    });

    test.for([
      ['Tab into a dialog', '\t', toDialog, 1, 'the dialog "Delete?" opened; 1 of 8 characters had arrived'],
      ['a later line break into a dialog', '\n', toDialog, 2, 'the dialog "Delete?" opened'],
      ['a line break into another program', '\n', toChat, 1, 'window "Chat" took the keyboard; 4 of 8 characters had'],
      ['a line break into the window behind', '\n', quit, 1, 'window "Editor" closed'],
    ])('do not follow %s', async ([, trigger, move, nth, message]) => {
      const { world, run } = after(trigger, move, nth);
      expect(await run([type('a\tb\nc\nde')])).toContain(message);
      expect(world.astray()).toBe('');
    });

    test.for([
      ['retry', [{ do: 'type', secret: 'pw', retry: 1 }]],
      ['onError', [type('7391', { onError: 'continue' }), { do: 'type', secret: 'pw' }]],
    ])('do not go to the window that made a step fail, after %s', async ([, steps]) => {
      const { world, run } = after('3', toChat);
      expect([await run(steps), world.chat.keys]).toEqual([expect.stringContaining('"Chat" took the keyboard'), '']);
    });

    test.for([
      ['a delay', [{ do: 'type', secret: 'pw', delay: 2500 }]],
      ['two waits', [...Array(2).fill({ do: 'wait', ms: 5000 }), { do: 'type', secret: 'pw' }]],
    ])('follow the focus after a long pause only if the user has acted in it: %s', async ([, rest]) => {
      /** The first step reads the focus twice after its key, so the third reading comes after the pause. */
      const afterFirstStep = (move) => {
        let readings = -Infinity;
        return editorAndChat(
          (world) => ++readings === 3 && move(world),
          (_, key) => key === 'a' && (readings = 0),
        );
      };
      const stolen = afterFirstStep(toChat);
      expect(await stolen.run([type('a'), ...rest])).toMatch(/^Step [24] .*window "Chat" took the keyboard/);
      expect(stolen.world.chat.keys).toBe('');

      const chosen = afterFirstStep((world) => world.user.clicks(centre(world.chat.bounds)));
      const outcome = await chosen.run([type('a'), ...rest]);
      // With no input hook, the user's click cannot be told from a window that takes the focus by itself.
      const expected = profile === 'full' ? ['done', '7391'] : [expect.stringContaining('took the keyboard'), ''];
      expect([outcome, chosen.world.chat.keys]).toEqual(expected);
    });
  });

  test("the user's keys do not stop a macro that enters no text", async () => {
    const { world, run } = editorAndChat((now) => now.user.presses('Home'));
    expect([await run([{ do: 'key', keys: 'F5', count: 2 }]), world.editor.keys.replaceAll('<Home>', '')]).toEqual([
      'done',
      '<F5><F5>',
    ]);
  });
});
