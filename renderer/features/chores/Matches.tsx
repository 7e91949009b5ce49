import { ArrowRight, TextCursorInput } from 'lucide-react';
import type { ReactNode } from 'react';
import { keyOfInput, type RecordedInput } from '../../../core/macro/sheet/inputs';
import { variableFor, type Match } from '../../../core/macro/sheet/match';
import { setUpValues } from '../../../core/macro/sheet/set-up';
import { ChangeButton, TypedValue, type TypedColumn } from './ChangedValue';
import type { Plan } from './plan';
import { SetUpSteps } from './SetUpSteps';

const UNLABELLED: Record<RecordedInput['kind'], string> = {
  text: 'Typed text',
  option: 'Chosen option',
  box: 'Tick box',
  row: 'In the row of',
  item: 'Clicked item',
};

function valueOf({ kind, value, variable }: RecordedInput): string {
  if (variable !== undefined) return `(now from ${variable})`;
  return kind === 'box' ? (value === 'checked' ? 'ticked' : 'not ticked') : `“${value}”`;
}

function reasonFor({ byValue, byLabel }: Match): string {
  if (byValue) return byLabel ? 'Name and value fit' : 'The column has this value';
  return 'The name fits';
}

interface MatchesProps extends Plan {
  matches: (Match | undefined)[];
  /** The index in the sample of the row that the recording has entered. */
  enteredIndex: number | undefined;
  onChoose: (input: RecordedInput, column: number | undefined, formula?: string) => void;
}

/** Each value of the recording, with the column that will take its place. */
export function Matches(props: MatchesProps): ReactNode {
  const { outline, inputs, matches, columns, formulas, sample, enteredIndex, onChoose } = props;
  const row = enteredIndex ?? 0;
  const setUp = setUpValues(outline, inputs, sample.columns);
  // Most links and list items are the way to the form, so only those that the sheet names are listed.
  const listed = inputs.flatMap((input, i) =>
    input.kind === 'item' && !matches[i]
      ? []
      : [{ input, match: matches[i], column: columns[i], formula: formulas[i] }],
  );
  return (
    <section className="assistant-section" aria-label="Values">
      <header>
        <TextCursorInput aria-hidden />
        <h3>What you entered</h3>
        <span className="muted">Check which column takes the place of each value.</span>
      </header>
      {listed.length + setUp.length === 0 && (
        <p className="muted">This macro types and chooses nothing that a column could replace.</p>
      )}
      {listed.map(({ input, match, column, formula }) => {
        const label = input.label ?? UNLABELLED[input.kind];
        const note = column === undefined ? 'No column is used' : match?.column === column ? reasonFor(match) : '';
        const typed: TypedColumn | undefined =
          input.kind === 'text' && column !== undefined && sample.rows[row]
            ? {
                input,
                formula,
                variable: variableFor(sample.columns[column]!) ?? '',
                cell: sample.rows[row][column] ?? '',
                onFormula: (next) => onChoose(input, column, next),
              }
            : undefined;
        return (
          <div key={keyOfInput(input)} className="match" data-fixed={column === undefined || undefined}>
            <span className="clipped" title={`${label}: ${valueOf(input)}`}>
              <span className="muted">{label}</span> {valueOf(input)}
            </span>
            <ArrowRight aria-hidden />
            <select
              className="field"
              aria-label={`Column for ${input.label ?? valueOf(input)}`}
              value={column ?? ''}
              onChange={({ target }) => onChoose(input, target.value === '' ? undefined : Number(target.value))}
            >
              <option value="">{input.variable === undefined ? 'The same in every row' : 'Leave it as it is'}</option>
              {sample.columns.map((heading, i) => (
                <option key={heading} value={i} disabled={variableFor(heading) === undefined}>
                  {heading}
                </option>
              ))}
            </select>
            {typed ? <ChangeButton typed={typed} /> : <span />}
            <span className="caption">{note}</span>
            {typed && (
              <TypedValue typed={typed} rowNumber={sample.numbers[row]!} isEntered={enteredIndex !== undefined} />
            )}
          </div>
        );
      })}
      <SetUpSteps steps={setUp} />
    </section>
  );
}
