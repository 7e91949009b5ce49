import type { ParsedScript } from 'unbash';
import { problemOf, type Reading } from '../problem';
import { checkScriptLength } from '../script/budget';
import type { Language } from '../script/language';
import { lowerScript } from '../script/lower';
import type { ScriptFunction, Source, Statement } from '../script/syntax';
import { isObject, type Value } from '../script/values';
import { withoutWindow } from './xdotool-windows';
import { isHeldKey } from './held';
import { parseScript } from './parse';
import { SUCCESS, isSuccess, settingKey, variableKey, type Shell, type ShellFile } from './shell';
import { flattenLines } from './text';
import { Translator } from './translate';
import { givenArguments } from './variables';
import { asWords } from './words-array';

const SOURCE_LENGTH = 300;
const ONLY_XDOTOOL =
  'no step can do this with a key or window that is known only at play time, so the macro would only run xdotool';
const ONLY_OPTIONS = 'a macro takes no options, and the script sends no input without one';
const DEFAULTS = new Map<string, Value>([
  [settingKey('status'), SUCCESS],
  [settingKey('arguments'), givenArguments(0)],
  [settingKey('job'), ''],
  [settingKey('jobs'), ''],
]);

/** Finds the line and the text of a command. */
function sourcesIn(text: string): (node: { pos: number; end: number }) => Source {
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  return ({ pos, end }) => {
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle]! <= pos) low = middle;
      else high = middle;
    }
    return {
      line: low + 1,
      text: text
        .slice(pos, Math.min(end, pos + SOURCE_LENGTH))
        .split('\n')[0]!
        .trim(),
    };
  };
}

/** A line of a file that is not a shell script, but holds the commands of one tool. */
export interface ToolLine {
  source: Source;
  lower: (shell: Shell) => void;
}

export interface ShellOptions {
  keyCodes?: boolean;
  name?: string;
}

/** Lowers a shell script, and then `lines`. */
export function lowerShell(
  text: string,
  { keyCodes = false, name }: ShellOptions,
  lines: readonly ToolLine[] = [],
): Reading {
  checkScriptLength(text);
  const { script, facts } = parseScript(text);
  const compiled = new WeakMap<ParsedScript, ScriptFunction>();
  const file: ShellFile = {
    ...facts,
    keepsKeyCodes: keyCodes,
    name,
    released: new Set(),
    answers: new Set(),
    compile(part, { source }) {
      const code = compiled.get(part) ?? translator.code(part.commands, { use: 'inherited', sourceOf: () => source });
      compiled.set(part, code);
      return code;
    },
  };
  const translator = new Translator(file);
  const language: Language = {
    builtin: (name) => translator.builtins.get(name),
    truth: isSuccess,
    unset: (name) => DEFAULTS.get(name) ?? (name.startsWith(variableKey('')) ? '' : isHeldKey(name) ? false : null),
    restate(value, other) {
      if (value === '' && isObject(other, 'window')) return withoutWindow(other);
      return isObject(value, 'text') ? flattenLines(value) : asWords(value, other);
    },
  };
  const main = translator.list(script.commands, { use: 'ignored', isFinal: true, sourceOf: sourcesIn(text) });
  const add = ({ source, lower }: ToolLine): number =>
    main.push({ kind: 'evaluate', source, expression: translator.lowered(lower) } satisfies Statement);
  for (const line of lines) add(line);
  const last = main.at(-1);
  if (last) add({ source: last.source, lower: (shell) => shell.end() });
  const startWith = (lower: ToolLine['lower']): number =>
    main.unshift({ kind: 'evaluate', source: { line: 1, text: '' }, expression: translator.lowered(lower) });
  if (/^#!\s*\S+ +-[a-z]*e/.test(text)) startWith((shell) => shell.set('errexit', true));
  if (/\bSECONDS\b/.test(text)) startWith((shell) => shell.assign('SECONDS', 0));
  const reading = lowerScript({ main }, language);
  const left = file.leftToXdotool ?? file.readsOptions;
  if (reading.macros.length > 0 || reading.problems.some(({ harmless }) => !harmless) || !left) return reading;
  return { ...reading, problems: [problemOf(left.line, left.text, file.leftToXdotool ? ONLY_XDOTOOL : ONLY_OPTIONS)] };
}
