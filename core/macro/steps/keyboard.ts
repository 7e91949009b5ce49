import { messageOf } from '../../base/errors';
import { quote } from '../../base/text/format';
import { isTypingHotkey } from '../../model/keys/chord';
import { DIALECTS, parseSendKeys } from '../../model/keys/send-keys/parse';
import * as schemas from '../fields';
import { contentOf } from '../text-value';
import { typingKeyProblem } from '../typing-key';
import { defineStep } from './define';
import * as field from './field';
import { optional } from './field';
import { interval, navigation, spaced } from './input-fields';
import { toTypeIn } from './needs';
import { times } from './wording';

const target = optional(
  field.target('Target', 'Where the keys go. Without it, they go to the window that has the focus.'),
);
const key = field.keys('Key', 'One key, such as `Shift` or `A`.', { schema: schemas.key });

function countCharacters(text: string): number {
  let count = text.length;
  for (let i = 0; i < text.length; i++) if (text.codePointAt(i)! > 0xffff) count--;
  return count;
}

export const KEYBOARD_STEPS = {
  type: defineStep({
    since: 1,
    family: 'keys',
    title: 'Type text',
    summary: 'any text, a variable or a secret',
    description: 'Types text, exactly as it is given. A line break (`\\n`) presses Enter, and `\\t` presses Tab.',
    fields: {
      ...field.content('What to type', { typed: true }),
      secret: optional(
        field.text('Secret', 'The name of a password or other secret. Its value is never stored in the macro.', {
          schema: schemas.variableName,
          alternative: { question: 'Kind of value', label: 'A secret' },
          start: 'password',
        }),
      ),
      target,
      interval: interval('characters'),
    },
    example: { template: 'Dear ${name},\n' },
    starter: { text: '' },
    describe: (step, words) =>
      `Type ${step.secret ? `the secret ${step.secret}` : words.value(contentOf(step))}${words.at(step.target)}`,
    duration: ({ text, template, interval }) =>
      interval ? spaced(countCharacters(text ?? template ?? ''), interval) : 0,
    permissions: 'none',
    needs: ({ target }) => toTypeIn(target),
    traits: ['usesFocus'],
  }),

  key: defineStep({
    since: 1,
    family: 'keys',
    title: 'Press keys',
    summary: 'a key or a shortcut',
    description: 'Presses a key or a shortcut. If it is pressed several times, keys such as Ctrl and Shift stay down.',
    fields: {
      keys: field.keys(
        'Keys',
        'A key such as `Enter`, or a shortcut such as `Ctrl+S`. `CmdOrCtrl+S` has Cmd on a Mac.',
      ),
      count: optional(field.number('Times', 'How many times to press it.', { schema: schemas.count, hint: '1' })),
      target,
      interval: interval('presses'),
      ...navigation,
    },
    example: { keys: 'Enter' },
    describe: (step, words) => `Press ${words.keys(step.keys)}${times(step.count)}${words.at(step.target)}`,
    duration: ({ count = 1, interval }) => spaced(count, interval),
    permissions: 'none',
    needs: ({ target }) => toTypeIn(target),
    traits: ['usesFocus'],
    api: {
      call: 'keyboard.press',
      method: 'press',
      args: ['keys'],
      options: ['count', 'interval', 'navigates', 'leadsTo', 'timeout'],
    },
  }),

  keyDown: defineStep({
    since: 1,
    family: 'keys',
    title: 'Hold a key',
    summary: 'until it is released',
    description:
      'Holds a key down until a later step releases it. A held key never repeats by itself. ' +
      'Each further "Hold a key" step for the same key repeats it once.',
    fields: { key, target },
    example: { key: 'Shift' },
    describe: (step, words) => `Hold down ${words.keys(step.key)}${words.at(step.target)}`,
    permissions: 'none',
    needs: ({ target }) => toTypeIn(target),
    traits: ['usesFocus'],
    api: { call: 'keyboard.down', method: 'keyDown', args: ['key'], options: ['timeout'] },
  }),

  keyUp: defineStep({
    since: 1,
    family: 'keys',
    title: 'Release a key',
    summary: 'that is held',
    description: 'Releases a key that an earlier step holds down.',
    fields: { key },
    example: { key: 'Shift' },
    describe: (step, words) => `Release ${words.keys(step.key)}`,
    permissions: 'none',
    needs: ['input.keyboard'],
    traits: ['ignoresPopups', 'minor'],
    api: { call: 'keyboard.up', args: ['key'] },
  }),

  sendKeys: defineStep({
    since: 1,
    family: 'keys',
    title: 'Send keys',
    summary: 'in SendKeys notation',
    description: 'Types text and presses keys that are written in the SendKeys notation of older automation tools.',
    fields: {
      keys: field.lines('Keys', 'The text and keys. For example, `{TAB}` presses Tab.'),
      dialect: field.choice('Dialect', 'The tool whose notation is used: Win32::GuiTest or X11::GUITest.', DIALECTS, {
        halfWidth: true,
      }),
      target,
      interval: interval('keys'),
    },
    example: { keys: '{TAB}', dialect: 'win32' },
    validate({ keys, dialect }) {
      try {
        parseSendKeys(keys, dialect);
        return undefined;
      } catch (error) {
        return { field: 'keys', message: messageOf(error) };
      }
    },
    describe: (step, words) => `Send the keys ${quote(step.keys)}${words.at(step.target)}`,
    permissions: 'none',
    needs: ({ target }) => toTypeIn(target),
    traits: ['usesFocus'],
    api: { call: 'keyboard.sendKeys', method: 'sendKeys', args: ['keys'], options: ['dialect', 'interval', 'timeout'] },
  }),

  paste: defineStep({
    since: 1,
    family: 'keys',
    title: 'Paste text',
    summary: 'and put the clipboard back',
    description: 'Pastes text through the clipboard, and then puts back what the clipboard held before.',
    fields: {
      ...field.content('What to paste'),
      target,
      keys: optional(
        field.keys(
          'Paste shortcut',
          "The program's shortcut for pasting, if it is not `Ctrl+V`, or `Cmd+V` on a Mac.",
          {
            advanced: true,
            hint: 'CmdOrCtrl+V',
          },
        ),
      ),
    },
    example: { text: 'Thank you for your order.' },
    starter: { text: '' },
    describe: (step, words) => `Paste ${words.value(contentOf(step))}${words.at(step.target)}`,
    permissions: 'none',
    needs: ({ target }) => ['clipboard', ...toTypeIn(target)],
    traits: ['usesFocus'],
    api: { call: 'keyboard.paste', method: 'paste', args: ['text'], options: ['keys', 'timeout'] },
  }),

  waitForHotkey: defineStep({
    since: 1,
    family: 'wait',
    title: 'Wait for a hotkey',
    summary: 'that you press',
    description: 'Waits until you press one of the listed hotkeys. It has no time limit unless you give it one.',
    fields: {
      hotkeys: field.hotkeys('Any of', 'The hotkeys to wait for.'),
      variable: optional(field.output('Keep which one in', 'The variable that stores which hotkey was pressed.')),
      allowTypingKey: optional(
        field.flag(
          'Allow keys that type',
          'Allows a key that is needed for typing, such as `Q` or `Enter`. It types nothing during the wait. This works on X11 and Windows.',
        ),
      ),
    },
    validate({ hotkeys, allowTypingKey }) {
      const typing = allowTypingKey ? undefined : hotkeys.find(isTypingHotkey);
      return typing && { field: 'hotkeys', message: typingKeyProblem(typing) };
    },
    example: { hotkeys: ['Ctrl+Alt+N'] },
    describe: ({ hotkeys }, words) => `Wait for ${hotkeys.map(words.keys).join(' or ')}`,
    permissions: 'none',
    needs: ['hotkeys'],
    traits: ['passive', 'noDefaultTimeout', 'handsOver'],
    api: { call: 'hotkeys.wait', args: ['hotkeys'], options: ['allowTypingKey', 'timeout'], result: 'variable' },
  }),
};
