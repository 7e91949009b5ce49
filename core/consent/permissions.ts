import { fillTemplate } from '../base/text/template';
import type { TextValue } from '../macro/fields';
import type { Permission } from '../macro/steps/define';

/** The text of a value, with the `known` variables filled in. Other variables stay as `${name}`. */
export function textOf(phrase: TextValue, known: ReadonlyMap<string, string> = new Map()): string {
  return typeof phrase === 'string'
    ? phrase
    : fillTemplate(phrase.template, (name) => known.get(name) ?? `\${${name}}`);
}

export const shellWord = (text: string): string => (/^[\w./=:-]+$/.test(text) ? text : JSON.stringify(text));

/** The values that decide which program is run and how, or which file is used. */
export function valuesIn(permission: Permission): TextValue[] {
  if (permission.kind === 'file') return [permission.path];
  if (permission.kind !== 'program') return [];
  const { command = [], cwd, input, env = {} } = permission;
  return [...command, cwd, input, ...Object.values(env)].filter((each) => each !== undefined);
}

/** What the trust prompt shows. A program is shown as a line for the shell, and a script file later, with its text. */
export function describePermission(permission: Permission, known: ReadonlyMap<string, string>): string[] {
  const word = (value: TextValue): string => shellWord(textOf(value, known));
  switch (permission.kind) {
    case 'code':
      return [permission.code];
    case 'script':
      return [];
    case 'file':
      return [`${permission.action} ${word(permission.path)}`];
    case 'program': {
      const { command, shell, cwd, env = {}, input } = permission;
      const words = [
        ...(cwd === undefined ? [] : ['cd', word(cwd), '&&']),
        ...Object.entries(env).map(([name, value]) => `${word(name)}=${word(value)}`),
        ...(command?.map(word) ?? ['sh', '-c', word(shell!)]),
        ...(input === undefined ? [] : ['<<<', word(input)]),
      ];
      return [words.join(' ')];
    }
  }
}
