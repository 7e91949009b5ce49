import { Crosshair, Hash, Pencil, X } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { textOfPhrase } from '../../../core/macro/words/phrases';
import { stepPhrase } from '../../../core/macro/words/sentence';
import { likelyResult, wordsIn } from '../../../core/macro/sheet/result-sentence';
import type { SetUpStep } from '../../../core/macro/sheet/set-up';
import { api, isIdle, useApp } from '../../state/app-state';
import { Button, IconButton } from '../../ui/Button';
import type { Plan, Result } from './plan';
import { SetUpSteps } from './SetUpSteps';

interface KeepResultProps {
  plan: Plan;
  /** The steps that read a result already. */
  kept: SetUpStep[];
  result: Result | undefined;
  onChange: (result: Result | undefined) => void;
  /** Runs an action, and shows its error in the dialog. */
  attempt: (work: () => Promise<void>) => void;
}

/** The sentence with a button for each word. A click marks a word, and with Shift it marks all up to that word. */
function Words({ plan, result, onChange }: Omit<KeepResultProps, 'attempt' | 'kept'> & { result: Result }): ReactNode {
  const { sentence, kept } = result;
  const words = wordsIn(sentence, plan.entered);
  const endOf = (i: number): number => (words[i] ? words[i].start + words[i].text.length : 0);
  function mark(i: number, extend: boolean): void {
    onChange({ ...result, kept: extend && kept ? [Math.min(kept[0], i), Math.max(kept[1], i)] : [i, i] });
  }
  return (
    <p className="result-words prose" role="group" aria-label="The part to keep">
      {words.map(({ text, start }, i) => (
        <Fragment key={start}>
          {sentence.slice(endOf(i - 1), start)}
          <button
            type="button"
            aria-pressed={kept !== undefined && i >= kept[0] && i <= kept[1]}
            onClick={({ shiftKey }) => mark(i, shiftKey)}
          >
            {text}
          </button>
        </Fragment>
      ))}
      {sentence.slice(endOf(words.length - 1))}
    </p>
  );
}

/** Lets the user point at a sentence, and mark the part of it that is kept for each row. */
export function KeepResult({ plan, kept, result, onChange, attempt }: KeepResultProps): ReactNode {
  const canPick = useApp(isIdle);
  const withSentence = (sentence: string): Result => ({
    ...result,
    name: result?.name ?? plan.freeName,
    sentence,
    kept: likelyResult(wordsIn(sentence, plan.entered)),
  });
  async function pick(): Promise<void> {
    const picked = await api.pickToRead('sentence');
    if (picked) onChange({ ...withSentence(picked.text), window: picked.target.window, isTyped: false });
  }
  return (
    <section className="assistant-section" aria-label="Result">
      <header>
        <Hash aria-hidden />
        <h3>A result to keep</h3>
        <span className="muted spacer">
          {!result && (kept.length > 0 ? 'You can add another.' : 'Such as a confirmation number.')}
        </span>
        <Button icon={Crosshair} disabled={!canPick} onClick={() => attempt(pick)}>
          Point at it
        </Button>
        {!result && (
          <Button icon={Pencil} onClick={() => onChange({ ...withSentence(''), isTyped: true })}>
            Type its sentence
          </Button>
        )}
        {result && <IconButton icon={X} label="Keep no result" onClick={() => onChange(undefined)} />}
      </header>
      <SetUpSteps steps={kept} />
      {result?.isTyped && (
        <input
          className="field"
          aria-label="The sentence, as the program showed it"
          placeholder="As the program showed it, such as: Your order C-46836 is confirmed."
          autoFocus
          maxLength={1000}
          value={result.sentence}
          onChange={({ target }) => onChange(withSentence(target.value))}
        />
      )}
      {result && result.sentence.trim() !== '' && (
        <>
          <Words plan={plan} result={result} onChange={onChange} />
          <p className="caption">The marked part is kept. Click another word to mark it, with Shift for several.</p>
          <div className="result-fields">
            <label className="assistant-line">
              <span className="muted">Keep it as</span>
              <input
                className="field spacer"
                value={result.name}
                onChange={({ target }) => onChange({ ...result, name: target.value })}
              />
            </label>
            <label className="assistant-line">
              <span className="muted">It appears after</span>
              <select
                className="field spacer"
                value={plan.readAfter}
                onChange={({ target }) => onChange({ ...result, after: Number(target.value) })}
              >
                {plan.places.map((index) => (
                  <option key={index} value={index}>
                    {index + 1}. {textOfPhrase(stepPhrase(plan.outline.steps[index]!, { underHeading: true }))}
                  </option>
                ))}
              </select>
            </label>
          </div>
        </>
      )}
    </section>
  );
}
