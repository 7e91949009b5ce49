// Puts into words what a package holds, and what its receiver must supply.

import { plural, quote } from '../base/text/format';
import { describeSchedule } from '../macro/schedule-plan';
import type { Macro } from '../macro/schema';
import { fileFieldsOf } from '../macro/steps/inspect';
import type { Step } from '../macro/steps/registry';
import type { Triggers } from '../macro/triggers';
import { countSteps, enabledSteps, flattenSteps } from '../macro/walk';
import { nameOf } from '../model/files/names';
import { isTypingHotkey } from '../model/keys/chord';
import { showKeys } from '../model/keys/display';
import { secretNamesIn } from '../play/variables/secret-names';
import type { Contents, PackReport } from './kinds';
import { kindOfPart, type PartKind } from './part-names';
import { referencesOf } from './references';

const MAX_LISTED = 6;
const MAX_PATH_LENGTH = 200;

/** A package in memory. The keys are the names of its parts, and the first macro is the one that was shared. */
export interface Package {
  macros: Map<string, Macro>;
  files: Map<string, Uint8Array>;
  /** The variables whose stored values were left out. */
  omitted: string[];
}

export const mainOf = ({ macros }: Package): Macro => [...macros.values()][0]!;

export function listOf(items: readonly string[]): string {
  const shown = items.slice(0, MAX_LISTED);
  if (items.length > shown.length) shown.push(`${items.length - shown.length} more`);
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : (shown[0] ?? '');
}

export const quotedList = (names: Iterable<string>): string =>
  listOf([...new Set(names)].map((name) => quote(name, MAX_PATH_LENGTH)));

export function contentsOf({ macros, files }: Package): Contents {
  const [main, ...called] = macros.values();
  const named = (kind: PartKind): string[] => [...files.keys()].filter((part) => kindOfPart(part) === kind).map(nameOf);
  return {
    name: main!.name ?? '',
    steps: countSteps(main!.steps),
    pictures: named('picture').length,
    macros: called.map(({ name = '' }) => name),
    scripts: named('script'),
    sheets: named('sheet'),
  };
}

/** One line for each kind of thing in a package. */
export function describeContents({ name, steps, pictures, macros, scripts, sheets }: Contents): string[] {
  const named = (noun: string, names: string[]): string[] =>
    names.length > 0 ? [`The ${noun}${names.length > 1 ? 's' : ''} ${quotedList(names)}`] : [];
  return [
    `${quote(name, MAX_PATH_LENGTH)}, with ${plural(steps, 'step')}`,
    ...(pictures > 0 ? [plural(pictures, 'picture')] : []),
    ...named('called macro', macros),
    ...named('script', scripts),
    ...named('sheet', sheets),
  ];
}

export function needsOf({ macros, files, omitted }: Package): string[] {
  const all = [...macros.values()];
  const isAbsent = (path: string): boolean => !files.has(path) && !macros.has(path);
  const absent = all.flatMap(referencesOf).filter(({ path }) => isAbsent(path));
  const absentOf = (...kinds: string[]): string[] =>
    absent.filter(({ kind }) => kinds.includes(kind)).map(({ path }) => path);
  const steps = all.flatMap((macro) => [...enabledSteps(macro.steps)]);
  const fields = steps.flatMap(fileFieldsOf);
  const written = new Set(fields.filter(({ access }) => access === 'write').map(({ path }) => path));
  const read = fields.flatMap(({ access, of = 'file', path }) =>
    access === 'read' && ['file', 'folder', 'table'].includes(of) && typeof path === 'string' ? [path] : [],
  );
  const commands = [
    ...all.flatMap(({ programs = [] }) => programs.map(({ command }) => command[0])),
    ...steps.map((step) => (step.do === 'launch' || step.do === 'run' ? step.command?.[0] : undefined)),
  ];
  const secrets = secretNamesIn(all.flatMap((macro) => flattenSteps(macro.steps).map(({ step }) => step))).declared;
  const need = (names: string[], sentence: (list: string) => string): string[] =>
    names.length > 0 ? [sentence(quotedList(names))] : [];
  const pictures = new Set(absentOf('picture')).size;
  return [
    ...need(absentOf('data').map(nameOf), (list) => `A sheet of your own in place of ${list}.`),
    ...need([...secrets], (list) => `Your own secret for ${list}.`),
    ...need(omitted, (list) => `A value for ${list}.`),
    ...need(
      read.filter((path) => isAbsent(path) && !written.has(path)),
      (list) => `The files or folders that it reads: ${list}.`,
    ),
    ...need(commands.filter((word) => typeof word === 'string').map(nameOf), (list) => `The programs ${list}.`),
    ...need(absentOf('macro', 'script').map(nameOf), (list) => `What the sender did not have: ${list}.`),
    ...(pictures > 0 ? [`${plural(pictures, 'picture')} that the sender did not have.`] : []),
  ];
}

export function describeTriggersOf({ hotkey, hotstring, schedule, onWindow, onFile }: Triggers): string[] {
  return [
    hotkey && `when you press ${showKeys(hotkey)}${isTypingHotkey(hotkey) ? ' (which then no longer types)' : ''}`,
    hotstring && `when you type ${quote(hotstring)}`,
    schedule && `on its schedule (${describeSchedule(schedule)})`,
    onWindow && 'when a certain window opens',
    onFile && `when a file arrives in ${quote(onFile.folder, MAX_PATH_LENGTH)}`,
  ].filter((words) => typeof words === 'string');
}

/** Whether a step types, pastes or writes a text. */
const entersText = (step: Step): boolean =>
  step.do === 'sendKeys' ||
  (step.do !== 'set' &&
    step.do !== 'comment' &&
    ['text', 'template', 'formula', 'value'].some((field) => field in step));

export const hasTextIn = ({ macros }: Package): boolean =>
  [...macros.values()].some(({ steps }) => flattenSteps(steps).some(({ step }) => entersText(step)));

/** Reminds the sender of what a package gives away without naming it. Undefined if it has neither text nor pictures. */
export function reminderOf({ hasText, contents: { pictures } }: PackReport): string | undefined {
  if (!hasText) return pictures > 0 ? 'All that the pictures show goes in.' : undefined;
  return `The text that the macro types goes in${pictures > 0 ? ', and so does all that its pictures show' : ''}.`;
}
