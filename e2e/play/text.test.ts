import { describe, expect } from 'vitest';
import { FULL_RUN } from '../support/full-run';
import { MASK } from '../support/keyboard';
import { RECEIVERS } from '../support/receivers';
import { CJK_300, LAYOUTS, MIXED_SCRIPTS, PRINTABLE_ASCII } from '../support/samples';
import { test } from '../support/test';
import { until } from '../support/until';
import { AppWindow } from '../support/windows';

/** With one change per key, 300 characters keep Openbox busy for ten seconds. */
const MAX_KEYMAP_NOTICES = 120;

const type = (text) => [{ do: 'type', text }];

describe('symbols', () => {
  test.for(LAYOUTS)('all printable ASCII arrives on %s', async (layout, { pianola, probe, keyboard }) => {
    await keyboard.setLayout(layout);
    const before = await keyboard.state();
    // ^ and ` are dead keys on de and fr, and must not join the vowel after them.
    const text = `${PRINTABLE_ASCII}\n\t^a\`e~n"u'e aaAA`;
    await pianola.play(type(text));
    expect(await probe.text()).toBe(text);
    expect(await keyboard.state()).toEqual(before);
  });
});

describe('text outside the layout', () => {
  test.for([
    ['mixed scripts', MIXED_SCRIPTS],
    ['300 distinct CJK characters', CJK_300],
    ['combining marks, joiners and letters with odd capitals', 'e\u0301 👩‍👩‍👧 ǅ ßẞ ıİ ςσΣ ÿŸ µ\u00a0שלום €‰œŒ'],
  ])('GTK gets %s, and the keymap is as before', async ([, text], { pianola, probe, keyboard }) => {
    const before = await keyboard.state();
    await pianola.play(type(text), '--speed', 'max');
    expect(await probe.text()).toBe(text);
    expect(await keyboard.state()).toEqual(before);
  });

  test.for(Object.keys(RECEIVERS))('%s gets it exactly', async (name, { desktop, pianola, onTestFinished }) => {
    const receiver = await RECEIVERS[name](desktop);
    onTestFinished(() => receiver.close());
    const text = `${MIXED_SCRIPTS} {~@^} ${CJK_300}`;
    await pianola.play(type(`${text}\n`), '--speed', 'max');
    expect(await until('a line of text', receiver.line)).toBe(text);
  });

  test(
    'Chromium gets the text even if it was not scheduled while the keymap changed',
    FULL_RUN,
    async ({ desktop, pianola, onTestFinished }) => {
      const { process, line, close } = await RECEIVERS.Chromium(desktop);
      onTestFinished(close);
      // Unlike xkbcomp, this also lists the key codes that have no name, of which one is borrowed first.
      const bindings = () => desktop.run('xmodmap', '-pke');
      const player = pianola.startPlaying([{ do: 'type', text: 'a你', interval: 500 }, ...type('\n')]);
      await AppWindow.find(desktop, 'Web field, changed');
      process.child.kill('SIGSTOP');
      const rebound = async () => player.ended || (await bindings()).includes('U4F60');
      await until('a key to be rebound', rebound).finally(() => process.child.kill('SIGCONT'));
      await player.succeeded();
      expect(await until('a line of text', line)).toBe('a你');
      expect(await bindings()).not.toContain('U4F60');
    },
  );

  test.for([
    ['us,ru', 1],
    ['ru,us', 0],
    ['ru', 0],
  ])('Latin text arrives on %s with group %i active', async ([layout, group], { pianola, probe, keyboard }) => {
    await keyboard.setLayout(layout);
    await keyboard.setLocks(0, group);
    const before = await keyboard.state();
    expect(before.group).toBe(group);
    const text = `${PRINTABLE_ASCII} ${MIXED_SCRIPTS}`;
    await pianola.play(type(text));
    expect(await probe.text()).toBe(text);
    expect(await keyboard.state()).toEqual(before);
  });

  test('the layout group is not changed, since GNOME would restore its own', async ({ pianola, probe, keyboard }) => {
    await keyboard.setLayout('us,ru');
    await keyboard.setLocks(MASK.capsLock);
    await pianola.play([{ do: 'type', text: 'привет мир', interval: 5 }]);
    expect(await probe.text()).toBe('привет мир');
    expect((await probe.received('keyDown')).map(({ group }) => group)).toEqual(expect.not.arrayContaining([1]));
  });

  test('a layout that is switched in mid-text changes nothing that follows', async ({ pianola, probe, keyboard }) => {
    await keyboard.setLayout('us,ru');
    const player = pianola.startPlaying([{ do: 'type', text: 'ab', interval: 1000 }]);
    await player.until('it types', async () => (await probe.text()) === 'a');
    await keyboard.setLocks(0, 1);
    await player.succeeded();
    expect([await probe.text(), (await keyboard.state()).group]).toEqual(['ab', 1]);
  });

  test('the keymap changes seldom, since every program has to read it again', async ({ pianola, probe }) => {
    await pianola.play(type(CJK_300), '--speed', 'max');
    expect((await probe.received('keymap')).length).toBeLessThanOrEqual(MAX_KEYMAP_NOTICES);
  });

  test('it arrives when every character is a step of its own', FULL_RUN, async ({ pianola, probe }) => {
    const characters = [...CJK_300].slice(0, 40);
    await pianola.play(characters.flatMap(type), '--speed', 'max');
    expect(await probe.text()).toBe(characters.join(''));
  });
});

describe('locks', () => {
  test.for(['us', 'de', 'fr'])(
    'mixed case is exact with CapsLock on, on %s',
    async (layout, { pianola, probe, keyboard }) => {
      await keyboard.setLayout(layout);
      await keyboard.setLocks(MASK.capsLock | MASK.numLock);
      const before = await keyboard.state();
      const text = 'Mixed CASE 123 !? äÄ éÉ ß яЯ';
      await pianola.play(type(text));
      expect(await probe.text()).toBe(text);
      expect(await keyboard.state()).toEqual(before);
    },
  );

  test.for([
    ['on', MASK.numLock],
    ['off', 0],
  ])('keypad keys keep their meaning with NumLock %s', async ([, locks], { pianola, probe, keyboard }) => {
    await keyboard.setLocks(locks);
    const before = await keyboard.state();
    const keys = ['Numpad1', 'Numpad4', 'NumpadLeft', 'NumpadDecimal', 'NumpadHome', 'NumpadSubtract', 'Numpad7'];
    await pianola.play(keys.map((name) => ({ do: 'key', keys: name })));
    expect(await probe.text()).toBe('-71.4');
    expect(await keyboard.state()).toEqual(before);
  });
});

test('text is literal, and only a template takes variables', async ({ pianola, probe }) => {
  await pianola.play([...type('${who} '), { do: 'type', template: 'Dear ${who}' }], '--var', 'who=Zoë=${x}');
  expect(await probe.text()).toBe('${who} Dear Zoë=${x}');
});

test('a missing variable is named before anything is typed', async ({ pianola, probe }) => {
  const { code, stderr } = await pianola.startPlaying([...type('early'), { do: 'type', template: '${who}' }]).done;
  expect(code).toBe(2);
  expect(stderr).toMatch(/who/);
  expect(await probe.text()).toBe('');
});

test('--repeat plays that many times', async ({ pianola, probe }) => {
  await pianola.play(type('aé'), '--repeat', '3');
  expect(await probe.text()).toBe('aéaéaé');
});
