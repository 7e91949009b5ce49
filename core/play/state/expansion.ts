import { parseTemplate } from '../../base/text/template';
import { inCase, type LetterCase, type TypedHotstring } from '../../macro/hotstring';
import type { Step, StepOf } from '../../macro/steps/registry';
import type { Content } from '../../macro/text-value';
import type { Variables } from '../variables/variables';
import { mayMoveFocus, pressesEnter } from './moves-focus';

/** A step's text, and how often Left must be pressed afterwards. */
export interface ShapedText {
  text: string;
  stepsBack: number;
}

/** Left moves over a whole emoji, a letter with its combining marks, or a line break. */
export const countCaretSteps = (text: string): number => [...new Intl.Segmenter().segment(text)].length;

/** Splits a step's text at its first mark. A mark within a variable's value stays text. */
function splitAtMark(step: Content, mark: string, variables: Variables): [string, string] | undefined {
  const parts = step.template === undefined ? [variables.content(step)] : parseTemplate(step.template);
  const marked = parts.findIndex((part) => typeof part === 'string' && part.includes(mark));
  if (marked < 0) return undefined;
  const texts = parts.map((part) => (typeof part === 'string' ? part : variables.get(part.variable)));
  const at = texts.slice(0, marked).join('').length + texts[marked]!.indexOf(mark);
  const whole = texts.join('');
  return [whole.slice(0, at), whole.slice(at + mark.length)];
}

/** Applies a macro's hotstring options to the texts that one run types and pastes. */
export class Expansion {
  private letterCase: LetterCase;
  private ending: string;
  /** Enter may have sent a form or left a cell. Only further text shows that it began a line. */
  private isAfterEnter = false;

  /** `typed` is absent if something other than the hotstring has started the run. */
  constructor(
    private readonly caretMark?: string,
    typed?: TypedHotstring,
  ) {
    this.letterCase = typed?.letterCase ?? 'asWritten';
    this.ending = typed?.ending ?? '';
  }

  /** Drops the ending once the focus may have moved, since a space presses a button or replaces a selected value. */
  noteStep(step: Step): void {
    if (mayMoveFocus(step)) this.ending = '';
    if (pressesEnter(step)) this.isAfterEnter = true;
  }

  /** The mark belongs to the macro that names it, so it means nothing in a step that `isCalled`. */
  shape(step: StepOf<'type' | 'paste'>, variables: Variables, isCalled: boolean): ShapedText {
    const halves = this.caretMark && !isCalled ? splitAtMark(step, this.caretMark, variables) : undefined;
    const text = halves?.join('') ?? variables.content(step);
    if (step.do === 'type' && text.includes('\t')) this.ending = '';
    if (text !== '') this.isAfterEnter = step.do === 'type' && /[\r\n]$/.test(text);
    if (!halves) return { text: this.recase(text, variables), stepsBack: 0 };
    const before = this.recase(halves[0], variables);
    // The ending must be in place before the caret leaves the end of the text.
    const after = this.recase(halves[1], variables) + this.takeEnding();
    return { text: before + after, stepsBack: countCaretSteps(after) };
  }

  /** Returns the character that ended the hotstring, unless that has been typed already or would go astray. */
  takeEnding(): string {
    const { ending } = this;
    this.ending = '';
    return this.isAfterEnter ? '' : ending;
  }

  private recase(text: string, variables: Variables): string {
    const { letterCase } = this;
    if (letterCase === 'capitalised' && /[\p{L}\p{N}]/u.test(text)) this.letterCase = 'asWritten';
    // A secret in another case would be wrong, and would no longer be masked.
    return variables.holdsSecret(text) ? text : inCase(text, letterCase);
  }
}
