import { quote } from '../../base/text/format';
import { describeSchedule } from '../schedule-plan';
import type { Macro } from '../schema';
import type { WindowMatch } from '../target';
import { textOfPhrase } from '../words/phrases';
import { windowPhrase } from '../words/place';
import { contentKey } from './match-steps';

/** A difference outside the steps. `before` and `after` are the values in words, where words can say them. */
export interface SettingChange {
  kind: 'added' | 'removed' | 'changed';
  label: string;
  before?: string;
  after?: string;
}

type Setting = Exclude<keyof Macro, '$schema' | 'format' | 'version' | 'name' | 'variables' | 'steps'>;
type Wording<Value> = [label: string, describe?: (value: Value) => string];

const windowInWords = (match: WindowMatch): string => textOfPhrase(windowPhrase(match));

const WORDINGS: { [Name in Setting]?: Wording<NonNullable<Macro[Name]>> } = {
  hotkey: ['Hotkey', (keys) => keys],
  allowTypingKey: ['Typing key as the hotkey', (allowed) => (allowed ? 'allowed' : 'not allowed')],
  hotkeyWindow: ['Window of the hotkey', windowInWords],
  hotkeyMode: ['Way the hotkey works', (mode) => (mode === 'hold' ? 'plays while held' : 'switches on and off')],
  hotstringOptions: ['Options of the abbreviation'],
  hotstringWindow: ['Window of the abbreviation', windowInWords],
  hotstring: ['Abbreviation', (text) => quote(text)],
  schedule: ['Schedule', describeSchedule],
  onWindow: ['Window that starts it', windowInWords],
  onFile: ['Watched folder', ({ folder, pattern }) => (pattern ? `${folder} (${pattern})` : folder)],
  data: ['Spreadsheet', (file) => file],
  dataOptions: ['Way to read the spreadsheet'],
  rowOptions: ['Options for rows'],
  outputs: ['Results', (names) => names.join(', ')],
  programs: ['Programs', (programs) => programs.map((program) => program.class).join(', ')],
  startPrograms: ['Starting of programs', (starts) => (starts ? 'on' : 'off')],
  inputMethod: ['Input method', (use) => (use === 'use' ? 'used' : 'switched off')],
};

/** The name is not compared, because restoring a version keeps the present name. */
const NOT_SETTINGS = ['$schema', 'format', 'version', 'name', 'variables', 'steps'];

function changeOf<Value>([label, describe]: Wording<Value>, old?: Value, value?: Value): SettingChange[] {
  if (contentKey(old) === contentKey(value)) return [];
  const kind = old === undefined ? 'added' : value === undefined ? 'removed' : 'changed';
  const before = old === undefined ? undefined : describe?.(old);
  const after = value === undefined ? undefined : describe?.(value);
  return [before === after ? { kind, label } : { kind, label, before, after }];
}

/** How the triggers, variables and other settings of two versions differ. */
export function settingChanges(older: Macro, newer: Macro): SettingChange[] {
  const settings = Object.keys({ ...older, ...newer }).filter((name) => !NOT_SETTINGS.includes(name)) as Setting[];
  const oldValues = new Map(Object.entries(older.variables ?? {}));
  const newValues = new Map(Object.entries(newer.variables ?? {}));
  return [
    ...settings.flatMap((name) =>
      changeOf<unknown>((WORDINGS[name] ?? ['Another setting']) as Wording<unknown>, older[name], newer[name]),
    ),
    ...[...new Set([...oldValues.keys(), ...newValues.keys()])].flatMap((name) =>
      changeOf([`Variable ${name}`, (value) => quote(value)], oldValues.get(name), newValues.get(name)),
    ),
  ];
}
