import { useState, type ReactNode } from 'react';
import { printable, quote } from '../../../core/base/text/format';
import type { Question } from '../../../electron/ipc/preload-api';
import { api } from '../../state/app-state';
import { Button } from '../../ui/Button';
import { Dialog } from '../../ui/Dialog';

const MAX_ROWS_SHOWN = 50;

const answer = (values: string[] | null) => (): void => {
  void api.answer(values);
};

/** Asks whether Play goes on with a run over rows that did not reach its end, or plays every row again. */
export function UnfinishedDialog({ name, summaries, unsure }: Extract<Question, { kind: 'unfinished' }>): ReactNode {
  const [choice, setChoice] = useState('leave');
  const isOne = unsure.length === 1;
  const buttons = (
    <>
      <Button onClick={answer(null)}>Cancel</Button>
      <Button onClick={answer(['startAgain'])}>Start again</Button>
      <Button type="submit" className="primary">
        Go on
      </Button>
    </>
  );
  return (
    <Dialog
      title="Go on, or start again?"
      onCancel={answer(null)}
      onSubmit={answer(['goOn', choice])}
      buttons={buttons}
    >
      <p className="prose">
        The last run of {quote(name)} is unfinished: {summaries.join('; ')}.
      </p>
      <p className="muted">Going on plays the rows that failed or were not played. Starting again plays every row.</p>
      {unsure.length > 0 && (
        <>
          <p>
            {isOne ? 'This row was cut off. Check whether it was' : 'These rows were cut off. Check whether they were'}{' '}
            entered.
          </p>
          <ul className="commands" aria-label="Unsure rows" tabIndex={0}>
            {unsure.slice(0, MAX_ROWS_SHOWN).map(({ row, text }, index) => (
              <li key={index} className="prose">
                Row {row}: {printable(text)}
              </li>
            ))}
            {unsure.length > MAX_ROWS_SHOWN && <li>and {unsure.length - MAX_ROWS_SHOWN} more</li>}
          </ul>
          <select
            className="field"
            aria-label="What to do with unsure rows"
            value={choice}
            onChange={({ target }) => setChoice(target.value)}
          >
            <option value="leave">Decide later</option>
            <option value="retry">Not entered: play again</option>
            <option value="skip">Entered: skip</option>
          </select>
        </>
      )}
    </Dialog>
  );
}
