import * as z from 'zod';
import * as field from '../fields';
import { regionSchema, targetSchema as target, windowMatchSchema } from '../target';
import { content, oneOf, step } from './step';

export const WINDOW_ACTIONS = [
  ...(['activate', 'focus', 'raise', 'lower', 'minimize', 'maximize', 'restore', 'close'] as const),
  ...(['move', 'resize', 'rename', 'keepOnTop', 'stopKeepingOnTop'] as const),
] as const;

const NEEDED: Partial<Record<(typeof WINDOW_ACTIONS)[number], string[]>> = {
  move: ['x', 'y'],
  resize: ['width', 'height'],
  rename: ['title'],
};

const program = {
  command: z.array(field.phrase).min(1).optional().describe('The program and its arguments; no shell reads them'),
  shell: z.string().min(1).optional().describe('A line for the shell, in place of a command'),
  cwd: field.phrase.optional(),
  env: z.record(z.string(), field.phrase).optional(),
};
const path = z.union([z.string().min(1), z.array(field.pattern).min(1)]);
const withElement = target.refine(({ element }) => element !== undefined, { error: 'needs an "element"' });

export const DESKTOP_STEPS = {
  launch: () => step('launch', program).refine(...oneOf('command', 'shell')),
  run: () =>
    step('run', {
      ...program,
      input: field.phrase.optional(),
      variable: field.variable.optional().describe('Gets its output'),
      exitVariable: field.variable.optional().describe('Gets its exit code; without this, any but 0 is a failure'),
    }).refine(...oneOf('command', 'shell')),
  window: () =>
    step('window', {
      action: z.enum(WINDOW_ACTIONS),
      window: windowMatchSchema,
      x: field.coordinate.optional(),
      y: field.coordinate.optional(),
      width: field.size.optional(),
      height: field.size.optional(),
      outer: z.boolean().optional().describe('The size includes the frame'),
      title: field.phrase.optional(),
    }).check(({ value, issues }) => {
      if (value.outer !== undefined && value.action !== 'resize')
        issues.push({ code: 'custom', message: `has no use for "outer" with "${value.action}"`, input: value });
      const needed = NEEDED[value.action] ?? [];
      for (const name of Object.values(NEEDED).flat()) {
        const given = name in value && value[name as keyof typeof value] !== undefined;
        if (given === needed.includes(name)) continue;
        const message = given
          ? `has no use for "${name}" with "${value.action}"`
          : `needs "${name}" to ${value.action}`;
        issues.push({ code: 'custom', message, input: value });
      }
    }),
  notify: () => step('notify', { title: field.phrase.optional(), ...content }).refine(...oneOf('text', 'template')),
  copy: () => step('copy', content).refine(...oneOf('text', 'template')),
  screenshot: () =>
    step('screenshot', { file: field.phrase, target: target.optional(), region: regionSchema.optional() }),
};

export const ELEMENT_STEPS = {
  menu: () =>
    step('menu', {
      path,
      window: windowMatchSchema.optional().describe('By default, the window that has the keyboard'),
    }),
  tree: () => step('tree', { path, target: withElement }),
  act: () =>
    step('act', { target: withElement, action: z.string().optional().describe('By default, its default action') }),
  select: () => step('select', { target: withElement }),
  setValue: () => step('setValue', { target: withElement, ...content }).refine(...oneOf('text', 'template')),
};
