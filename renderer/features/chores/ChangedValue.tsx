import { WandSparkles } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { variableReference } from '../../../core/formula/write';
import { labelOf } from '../../../core/macro/chips/pieces';
import type { RecordedInput } from '../../../core/macro/sheet/inputs';
import { valueKey } from '../../../core/macro/sheet/same-value';
import { chip, shown } from '../../../core/macro/words/phrases';
import { FROM_SHEET, sampleResult, type KnownVariables } from '../../../core/play/variables/sample';
import { Sentence } from '../../components/Sentence';
import { ChangeDialog } from '../../components/text-field/ChangeDialog';
import { Button } from '../../ui/Button';

/** A typed value that has a column, with that column's cell in one row. */
export interface TypedColumn {
  input: RecordedInput;
  variable: string;
  cell: string;
  /** The ready-made changes that the user has applied to the column. */
  formula: string | undefined;
  onFormula: (formula: string | undefined) => void;
}

const quoted = (text: string): string => `“${shown(text)}”`;

const variablesOf = ({ variable: name, cell }: TypedColumn): KnownVariables =>
  new Map([[name, { name, origin: FROM_SHEET, value: cell }]]);

export function ChangeButton({ typed }: { typed: TypedColumn }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const { input, variable, formula = variableReference(variable), onFormula } = typed;
  const name = labelOf({ formula });
  return (
    <>
      <Button
        className="quiet"
        icon={WandSparkles}
        aria-label={`Change the value for ${input.label ?? variable}`}
        title="Add a percentage, round, change the capitals and more"
        onClick={() => setOpen(true)}
      >
        Change
      </Button>
      {isOpen && (
        <ChangeDialog
          subjects={[{ name, formula, apply: onFormula }]}
          scope={{ variables: variablesOf(typed) }}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}

interface TypedValueProps {
  typed: TypedColumn;
  rowNumber: number;
  /** Whether the recording has entered that row, so that another value may be a mistake. */
  isEntered: boolean;
}

/** Says what the row would type, if the column is changed or that is not what the user has typed. */
export function TypedValue({ typed, rowNumber, isEntered }: TypedValueProps): ReactNode {
  const { input, cell, formula, onFormula } = typed;
  const result = sampleResult(formula === undefined ? cell : { formula }, variablesOf(typed));
  const text = result.kind === 'value' ? result.text : undefined;
  const recorded = input.variable === undefined ? input.value : text;
  if (formula === undefined && text === recorded) return null;
  const differs = text !== undefined && valueKey(text) !== valueKey(recorded!);
  const outcome =
    result.kind === 'error'
      ? `Row ${rowNumber} would fail. ${result.message}`
      : `Row ${rowNumber} would type ${quoted(text ?? '')}${differs ? `, but you typed ${quoted(recorded!)}` : ''}.`;
  return (
    <p className="typed-value caption" data-differs={result.kind === 'error' || (differs && isEntered) || undefined}>
      <span className="prose" role="status">
        {formula !== undefined && <Sentence phrase={`${chip(labelOf({ formula }))} `} />}
        {outcome}
      </span>
      {formula !== undefined && (
        <button type="button" className="link" onClick={() => onFormula(undefined)}>
          Remove the change
        </button>
      )}
    </p>
  );
}
