import { quote } from '../../base/text/format';
import type { Capability } from '../../model/capabilities';
import * as schemas from '../fields';
import { contentOf } from '../text-value';
import { defineStep } from './define';
import * as field from './field';
import { optional } from './field';
import { toCapture } from './needs';

// prettier-ignore
const WINDOW_ACTIONS = [
  'activate', 'focus', 'raise', 'lower', 'minimize', 'maximize', 'restore', 'close',
  'move', 'resize', 'rename', 'keepOnTop', 'stopKeepingOnTop',
] as const;

/** The fields that one action requires, and that no other action may have. */
const ACTION_OF_FIELD = { x: 'move', y: 'move', width: 'resize', height: 'resize', title: 'rename' };

const isAction = (action: string) => (step: Record<string, unknown>) => step.action === action;

const coordinate = (label: string, help: string) =>
  optional(field.number(label, help, { schema: schemas.coordinate, when: isAction('move'), start: 0 }));
const size = (label: string, help: string, start: number) =>
  optional(field.number(label, help, { schema: schemas.size, when: isAction('resize'), start }));

export const DESKTOP_STEPS = {
  window: defineStep({
    since: 1,
    family: 'window',
    title: 'Window',
    summary: 'activate, move, resize or close one',
    description: 'Waits for a window, and then brings it to the front, changes it or closes it.',
    fields: {
      action: field.choice(
        'Action',
        'What to do. `activate` brings the window to the front and gives it the focus.',
        WINDOW_ACTIONS,
      ),
      window: field.window('Window', 'Which window.'),
      x: coordinate('X', 'For `move`: the distance from the left of the screen, in pixels.'),
      y: coordinate('Y', 'For `move`: the distance from the top of the screen, in pixels.'),
      width: size('Width', 'For `resize`: the new width, in pixels.', 800),
      height: size('Height', 'For `resize`: the new height, in pixels.', 600),
      outer: optional(
        field.flag('The size includes the frame', 'For `resize`: the title bar and border count too.', {
          when: isAction('resize'),
        }),
      ),
      title: optional(field.value('New title', 'For `rename`: the title.', { when: isAction('rename'), start: '' })),
    },
    example: { action: 'activate', window: field.PLACEHOLDER_WINDOW },
    validate(step) {
      const { action } = step;
      if (step.outer !== undefined && action !== 'resize') return `has no use for "outer" with "${action}"`;
      for (const [name, owner] of Object.entries(ACTION_OF_FIELD)) {
        const isGiven = step[name as keyof typeof ACTION_OF_FIELD] !== undefined;
        if (isGiven && action !== owner) return `has no use for "${name}" with "${action}"`;
        if (!isGiven && action === owner) return `needs "${name}" to ${action}`;
      }
      return undefined;
    },
    describe(step, words) {
      const { action } = step;
      const window = words.window(step.window);
      if (action === 'move') return `Move ${window} to ${step.x}, ${step.y}`;
      if (action === 'resize')
        return `Resize ${window} to ${step.width}x${step.height}${step.outer ? ' with its frame' : ''}`;
      if (action === 'rename') return `Rename ${window} to ${words.value(step.title ?? '')}`;
      if (action === 'keepOnTop') return `Keep ${window} on top`;
      if (action === 'stopKeepingOnTop') return `Stop keeping ${window} on top`;
      return `${action[0]!.toUpperCase()}${action.slice(1)} ${window}`;
    },
    permissions: 'none',
    needs({ action }) {
      const needs: Capability[] = ['windows.list', 'windows.control'];
      return action === 'move' || action === 'resize' ? [...needs, 'windows.geometry'] : needs;
    },
    traits: ['unbindsKeys', 'givesFocus'],
  }),

  saveWindow: defineStep({
    since: 2,
    family: 'window',
    title: 'Remember a window',
    summary: 'to come back to it later',
    description:
      'Notes which window has the focus, or waits for another window and notes that. ' +
      'Later steps find that same window with `{ "saved": NAME }`, whatever its title is by then.',
    fields: {
      name: field.text('Remember it as', 'The name by which later steps find it.', { schema: schemas.windowName }),
      window: optional(field.window('Window', 'Which window. Without it, the one that has the focus.')),
      number: optional(
        field.value('Window number', 'In place of a window: its number, such as one that a `read` step gave.'),
      ),
    },
    example: { name: 'start' },
    validate: ({ window, number }) =>
      window && number !== undefined ? 'has no use for "window" with "number"' : undefined,
    describe: ({ name, window = { focused: true }, number }, words) =>
      `Remember ${number === undefined ? words.window(window) : `window number ${words.value(number)}`} as ${quote(name)}`,
    permissions: 'none',
    needs: ['windows.list'],
    traits: ['passive'],
    api: { call: 'windows.save', args: ['name'], options: ['window', 'timeout'] },
  }),

  notify: defineStep({
    since: 1,
    family: 'window',
    title: 'Notify',
    summary: 'show a message',
    description: 'Shows a notification on the desktop, and goes on. Any secret in it is hidden.',
    fields: { title: optional(field.value('Title', 'The heading of the message.')), ...field.content('The message') },
    example: { text: 'Done' },
    describe: (step, words) => `Notify ${words.value(contentOf(step))}`,
    permissions: 'none',
    needs: ['notifications'],
    traits: ['passive'],
    api: { call: 'notify', args: ['text'], options: ['title'] },
  }),

  copy: defineStep({
    since: 1,
    family: 'keys',
    title: 'Copy text',
    summary: 'to the clipboard',
    description: 'Puts text on the clipboard.',
    fields: field.content('What to copy'),
    example: { template: 'Invoice ${number}' },
    starter: { text: '' },
    describe: (step, words) => `Copy ${words.value(contentOf(step))} to the clipboard`,
    permissions: 'none',
    needs: ['clipboard'],
    traits: [],
    api: { call: 'clipboard.set', args: ['text'] },
  }),

  screenshot: defineStep({
    since: 1,
    family: 'window',
    title: 'Screenshot',
    summary: 'save a picture',
    description: 'Saves a picture of the screen, a window or an element as a PNG file.',
    fields: {
      file: field.file('Save as', 'The file to write.', { access: 'write', of: 'picture' }),
      target: optional(field.target('Target', 'What to take a picture of. Without it, the whole screen.')),
      region: optional(field.region('Region', 'The part to keep, measured from the top left corner.')),
    },
    example: { file: 'screenshot.png' },
    describe: ({ target, file }, words) =>
      `Save a picture of ${target ? words.target(target) : 'the screen'} as ${words.value(file)}`,
    permissions: {
      summary: 'writes a file',
      of: ({ file }) => [{ kind: 'file', action: 'write the file', path: file }],
    },
    needs: ({ target }) => toCapture(target),
    traits: ['readsScreen'],
  }),
};
