import { fillTemplate } from '../base/text/template';
import { piecesOf, variablesInFormula } from '../formula/inspect';
import type { TextValue } from '../macro/fields';
import type { Permission } from '../macro/steps/define';
import { isFormula, textInAdvance } from '../macro/text-value';

/** Shows a formula whose result is not known yet. The values that are known are part of what the user approves. */
function describeUnknown(formula: string, known: ReadonlyMap<string, string>): string {
  const values = [...new Set(variablesInFormula(formula))]
    .filter((name) => known.has(name))
    .map((name) => `, where ${name} is ${JSON.stringify(known.get(name))}`);
  return `\${=${formula}${values.join('')}}`;
}

/** The text of a value, with the `known` variables filled in. Other variables stay as `${name}`. */
export function textOf(phrase: TextValue, known: ReadonlyMap<string, string> = new Map()): string {
  if (isFormula(phrase))
    return piecesOf(phrase.formula)
      .map((piece) =>
        typeof piece === 'string' ? piece : (textInAdvance(piece, known) ?? describeUnknown(piece.formula, known)),
      )
      .join('');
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
