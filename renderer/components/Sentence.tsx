import './target-card.css';
import type { ReactNode } from 'react';
import { partsOfPhrase, type Phrase } from '../../core/macro/words/phrases';

/** Shows a phrase, with its variables and formulas as chips. */
export function Sentence({ phrase }: { phrase: Phrase }): ReactNode {
  return partsOfPhrase(phrase).map(({ text, isChip }, index) =>
    isChip ? (
      <span key={index} className="sentence-chip">
        {text}
      </span>
    ) : (
      text
    ),
  );
}
