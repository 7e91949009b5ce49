import { useState, type ReactNode } from 'react';
import { plural, printable, quote } from '../../../core/base/text/format';
import type { Question } from '../../../electron/ipc/preload-api';
import { api } from '../../state/app-state';
import { Button } from '../../ui/Button';
import { Dialog } from '../../ui/Dialog';

type Unfinished = Extract<Question, { kind: 'unfinished' }>;

const answer = (values: string[] | null) => (): void => {
  void api.answer(values);
};

interface RowDecisionProps {
  state: 'failed' | 'unsure';
  listed: Unfinished['failed'];
  choice: string;
  onChoose: (choice: string) => void;
}

function RowDecision({ state, listed: { count, rows }, choice, onChoose }: RowDecisionProps): ReactNode {
  if (count === 0) return null;
  const happened = state === 'failed' ? 'failed' : count === 1 ? 'was cut off' : 'were cut off';
  return (
    <>
      <p>
        {count === 1 ? 'This row' : 'These rows'} {happened}, and may already have been entered. Check in the other
        program.
      </p>
      <ul className="commands" aria-label={state === 'failed' ? 'Failed rows' : 'Unsure rows'} tabIndex={0}>
        {rows.map(({ row, text }, index) => (
          <li key={index} className="prose">
            Row {row}: {printable(text)}
          </li>
        ))}
        {count > rows.length && <li>and {count - rows.length} more</li>}
      </ul>
      <select
        className="field"
        aria-label={`What to do with ${state} rows`}
        value={choice}
        onChange={({ target }) => onChoose(target.value)}
      >
        {state === 'unsure' && <option value="leave">Decide later</option>}
        <option value="retry">Not entered: play again</option>
        <option value="skip">Entered: skip</option>
      </select>
    </>
  );
}

/** Asks whether Play leaves out the rows that the last run has done, or plays every row again. */
export function UnfinishedDialog({ name, summaries, hasEnded, failed, unsure }: Unfinished): ReactNode {
  const [ifUnsure, setIfUnsure] = useState('leave');
  const [ifFailed, setIfFailed] = useState('retry');
  const buttons = (
    <>
      <Button onClick={answer(null)}>Cancel</Button>
      <Button onClick={answer(['startAgain'])}>{hasEnded ? 'Play every row' : 'Start again'}</Button>
      <Button type="submit" className="primary">
        {hasEnded ? 'Play new rows' : 'Go on'}
      </Button>
    </>
  );
  return (
    <Dialog
      title={hasEnded ? 'Play the same rows again?' : 'Go on, or start again?'}
      onCancel={answer(null)}
      onSubmit={answer(['goOn', ifUnsure, ifFailed])}
      buttons={buttons}
    >
      <p className="prose">
        The last run of {quote(name)} {hasEnded ? 'has finished' : 'is unfinished'}: {summaries.join('; ')}.
      </p>
      <p className="muted">
        {hasEnded
          ? 'Playing every row enters those rows for a second time. New rows are those that you have added since.'
          : 'Going on leaves out the rows that are done. Starting again plays every row.'}
      </p>
      <RowDecision state="failed" listed={failed} choice={ifFailed} onChoose={setIfFailed} />
      <RowDecision state="unsure" listed={unsure} choice={ifUnsure} onChoose={setIfUnsure} />
    </Dialog>
  );
}

/** Asks before "Play from here" plays steps that an unfinished row may have played already. */
export function FinishRowDialog({ row, text, step, waiting }: Extract<Question, { kind: 'finishRow' }>): ReactNode {
  const buttons = (
    <>
      <Button onClick={answer(null)}>Cancel</Button>
      <Button type="submit" className="primary">
        Finish the row
      </Button>
    </>
  );
  return (
    <Dialog title={`Finish row ${row}?`} onCancel={answer(null)} onSubmit={answer([])} buttons={buttons}>
      <p className="prose">
        Row {row} was begun and not finished: {printable(text)}
      </p>
      <p>It may already have been entered. Check in the other program, and if it was, skip it in Runs.</p>
      <p className="muted">
        Pianola plays this row from step {step}
        {waiting > 0 && `, and then the ${plural(waiting, 'other row')} that it has not played`}.
      </p>
    </Dialog>
  );
}
