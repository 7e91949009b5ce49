import { InputError } from '../../../core/base/errors';
import { markPart } from '../../../core/base/text/mark-part';
import { asTemplate } from '../../../core/macro/edit/clean-ups';
import { wordsIn } from '../../../core/macro/sheet/result-sentence';
import type { Step } from '../../../core/macro/steps/registry';
import type { Target } from '../../../core/macro/target';
import type { ElementNode } from '../../../core/model/elements/node';
import type { Role } from '../../../core/model/elements/roles';
import { formatSelector } from '../../../core/selectors/format';
import { isStableId } from '../../../core/selectors/identity';
import { newPart } from '../../../core/selectors/selector';

const HOLDS_VALUE: Role[] = [
  'textbox',
  'combobox',
  'spinbutton',
  'slider',
  'progressbar',
  'checkbox',
  'radio',
  'switch',
];
const SHOWS_TEXT: Role[] = ['label', 'text', 'heading', 'cell', 'link', 'listitem', 'generic', 'alert', 'statusbar'];
/** A number, date or code, without the punctuation around it. */
const WITH_DIGIT = /(?:\p{L}+[-/]?)?\d(?:[\p{L}\d.,:/-]*[\p{L}\d])?/gu;
/** Two digits, or two letters of a script that has spaces between its words. */
const ONE_RUN = /^(\d\d|[\p{Lu}\p{Ll}]{2})$/u;

/** A control keeps its name when its value changes. Text does not, so it must be found by the words around it. */
export function readingKindOf({ role }: Pick<ElementNode, 'role'>): 'value' | 'sentence' | undefined {
  if (HOLDS_VALUE.includes(role)) return 'value';
  return SHOWS_TEXT.includes(role) ? 'sentence' : undefined;
}

/** Where a part stands as whole words, or else as a piece of a code or an amount, like the digits of "C-46836". */
function placesOf(part: string, sentence: string): number[] {
  const places: number[] = [];
  for (let at = part ? sentence.indexOf(part) : -1; at >= 0; at = sentence.indexOf(part, at + 1)) places.push(at);
  const words = wordsIn(sentence, []);
  const isInWord = (at: number): boolean => words.some(({ start, text }) => start < at && at < start + text.length);
  const isInRun = (at: number): boolean => at > 0 && ONE_RUN.test(sentence.slice(at - 1, at + 1));
  const without = (cuts: (at: number) => boolean): number[] =>
    places.filter((at) => !cuts(at) && !cuts(at + part.length));
  const whole = without(isInWord);
  return whole.length > 0 ? whole : without(isInRun);
}

/** The part of a sentence that the user is likely to want: the chosen element's own text, or else the last number. */
export function likelyPart(sentence: string, own: string): string {
  const text = own.trim();
  if (text !== '' && text !== sentence && placesOf(text, sentence).length > 0) return text;
  return sentence.match(WITH_DIGIT)?.at(-1) ?? sentence;
}

interface TextToRead {
  sentence: string;
  part: string;
  variable: string;
  /** The window that the text is in. */
  target: Target;
  element: Pick<ElementNode, 'role' | 'id'>;
}

/** The step that reads whatever stands in place of `part`. */
export function stepToReadText({ sentence, part, variable, target, element: { role, id } }: TextToRead): Step {
  const wanted = asTemplate(part.trim());
  const template = asTemplate(sentence);
  const [start, ...others] = placesOf(wanted, template);
  if (start === undefined) throw new InputError('Enter the whole part that changes, exactly as the text has it now');
  if (others.length > 0) {
    throw new InputError(
      'The text has that part more than once, so it is not clear which to read. ' +
        'Add the step “Read from a sentence” in the editor instead, and mark the part there.',
    );
  }
  if (wanted !== template.trim())
    return { do: 'readSentence', sentence: markPart(template, start, start + wanted.length, variable), target };
  if (id === undefined || !isStableId(id))
    throw new InputError('Leave out some words that stay the same, so that Pianola can find the text by them');
  const element = formatSelector({ parts: [newPart({ role, attributes: [{ attribute: 'id', wanted: id }] })] });
  return { do: 'read', variable, target: { element, ...target } };
}
