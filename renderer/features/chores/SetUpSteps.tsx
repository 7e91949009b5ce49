import type { ReactNode } from 'react';
import type { SetUpStep } from '../../../core/macro/sheet/set-up';
import { textOfPhrase } from '../../../core/macro/words/phrases';
import { stepPhrase } from '../../../core/macro/words/sentence';
import { Sentence } from '../../components/Sentence';

/** Steps that the dialog leaves as they are, each with the place to change it. */
export function SetUpSteps({ steps }: { steps: SetUpStep[] }): ReactNode {
  return steps.map(({ index, step }) => {
    const phrase = stepPhrase(step, { underHeading: true });
    return (
      <div key={index} className="set-up-step">
        <span className="clipped" title={textOfPhrase(phrase)}>
          <Sentence phrase={phrase} />
        </span>
        <span className="caption">Set up in step {index + 1}</span>
      </div>
    );
  });
}
