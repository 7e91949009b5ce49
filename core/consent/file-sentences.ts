// Says in sentences what the file steps of a macro do, for the trust prompt. Unlike the step list, it shortens nothing
// and leaves nothing out: a formula that has no words which cover all of it is shown as it is.

import { describeFileFormula } from '../formula/file-words';
import { parseFormula, type Expression } from '../formula/parse';
import { piecesIn, type Piece } from '../macro/chips/pieces';
import type { TextValue } from '../macro/fields';
import type { Step } from '../macro/steps/registry';
import { contentOf } from '../macro/text-value';
import type { Origin } from './origins';

/** Text with quotation marks or a line break is escaped, so that it cannot pass for a part of the sentence. */
const quoted = (text: string): string => (/["“”\p{Cc}]/u.test(text) ? JSON.stringify(text) : `“${text}”`);
const named = (variable: string): string => `[${/^[\p{L}\p{N} _-]+$/u.test(variable) ? variable : quoted(variable)}]`;

function formulaInWords(source: string): string {
  const describe = (expression: Expression): string | undefined => {
    if (expression.kind === 'variable') return named(expression.name);
    if (expression.kind === 'literal' && typeof expression.value === 'string') return quoted(expression.value);
    // Brackets show which part of a nested formula each phrase applies to.
    return describeFileFormula(source, expression, (inner) => {
      const words = describe(inner);
      return words && inner.kind === 'call' ? `(${words})` : words;
    });
  };
  const format = /^TEXT\(TODAY\(\), "([^"]*)"\)$/.exec(source)?.[1];
  if (format !== undefined) return `the day's date as ${quoted(format)}`;
  return describe(parseFormula(source)) ?? `the result of the formula (${source})`;
}

function pieceInWords(piece: Piece): string {
  if (typeof piece === 'string') return piece === ' ' ? 'a space' : quoted(piece);
  return 'variable' in piece ? named(piece.variable) : formulaInWords(piece.formula);
}

const inWords = (value: TextValue): string => piecesIn(value)?.map(pieceInWords).join(' + ') || JSON.stringify(value);

/** Undefined for a step that is not one of the file steps. */
export function fileSentenceOf(step: Step): string | undefined {
  const end = 'overwrite' in step && step.overwrite ? ', and overwrites a file of that name.' : '.';
  if (step.do === 'moveFile' || step.do === 'copyFile')
    return `It ${step.do === 'moveFile' ? 'moves' : 'copies'} ${inWords(step.from)} to ${inWords(step.to)}${end}`;
  if (step.do === 'deleteFile') return `It moves ${inWords(step.file)} to the trash.`;
  if (step.do === 'readFile') return `It reads the file ${inWords(step.file)}.`;
  if (step.do !== 'writeFile') return undefined;
  return `It ${step.append ? 'adds text to' : 'writes'} the file ${inWords(step.file)}${end}`;
}

export function originSentenceOf({ variable, description, step }: Origin): string {
  const subject = named(variable);
  if (step?.do === 'set' && step.add === undefined) return `${subject} is ${inWords(contentOf(step))}.`;
  if (step?.do !== 'forEachFile') return `${subject} ${description}.`;
  const like = step.pattern === undefined ? '' : ` named like ${inWords(step.pattern)}`;
  const part = variable === step.nameVariable ? 'the name of ' : '';
  return `${subject} is ${part}each file${like} in the folder ${inWords(step.folder)}.`;
}
