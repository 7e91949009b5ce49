// The field for a text value. The user edits plain text with chips, or the same value as a formula, and the field
// stores whichever of text, template and formula says that most simply.

import './text-field.css';
import { SquareFunction } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { describeChanges } from '../../../core/formula/changes';
import {
  formulaOfPieces,
  namesWrittenAsText,
  piecesIn,
  valueOfPieces,
  withVariableFor,
  type Piece,
} from '../../../core/macro/chips/pieces';
import type { TextValue } from '../../../core/macro/fields';
import { isFormula } from '../../../core/macro/text-value';
import { variableLike } from '../../../core/play/variables/sample';
import { Button } from '../../ui/Button';
import { ChipEditor } from './ChipEditor';
import { FormulaEditor } from './FormulaEditor';
import { LiveResult } from './LiveResult';
import { PlainNameNotice } from './PlainNameNotice';
import type { Scope } from './scope';
import { useUndo } from './use-undo';

const MAX_NOTICES = 3;
const NO_SCOPE: Scope = { variables: new Map() };

export interface TextFieldProps {
  /** The accessible name. The caller shows the caption. */
  label: string;
  value: TextValue;
  /** Must show the new value at once. */
  onChange: (value: TextValue) => void;
  /** `useStepScope` gives that of a step. */
  scope?: Scope;
  /** Enter starts a new line. */
  multiline?: boolean;
  placeholder?: string;
  invalid?: boolean;
  /** A button beside the box, such as one that chooses a file. */
  beside?: ReactNode;
}

const needsEditor = (piece: Piece): boolean =>
  typeof piece === 'object' && 'formula' in piece && describeChanges(piece.formula) === undefined;

export function TextField(props: TextFieldProps): ReactNode {
  const { label, value, scope = NO_SCOPE, beside } = props;
  const pieces = useMemo(() => piecesIn(value), [value]);
  const [view, setView] = useState<{ asFormula: boolean; caret?: number }>(() => ({
    asFormula: pieces?.some(needsEditor) ?? true,
  }));
  const undo = useUndo(value, props.onChange);
  // A stored `${HOME}` that names no variable is probably meant for a shell, so only a new one is pointed out.
  const [storedNames] = useState(() => namesWrittenAsText(pieces ?? []));
  const plainNames = namesWrittenAsText(pieces ?? []).filter(
    (name) => !storedNames.includes(name) || variableLike(name, scope.variables.keys()),
  );

  const asFormula = view.asFormula || !pieces;
  const formulaText = (): string => (isFormula(value) ? value.formula : formulaOfPieces(pieces ?? []));
  const attributes = { 'aria-label': label, 'aria-invalid': props.invalid || !pieces, placeholder: props.placeholder };
  const toggle = (
    <Button
      icon={SquareFunction}
      className="quiet"
      aria-label={`Edit as a formula: ${label}`}
      aria-pressed={asFormula}
      title={pieces ? 'Edit it as a formula, like those of a spreadsheet' : 'Correct or delete the formula first'}
      disabled={!pieces}
      onClick={() => setView({ asFormula: !asFormula, caret: Infinity })}
    >
      Formula
    </Button>
  );
  const shared = { label, scope, attributes, beside, tools: toggle };
  return (
    <div className="text-field" onKeyDown={undo.onKeyDown}>
      {asFormula ? (
        <FormulaEditor
          {...shared}
          formula={formulaText()}
          startAt={view.caret === Infinity ? formulaText().length : view.caret}
          onChange={(formula, typing) => undo.change(formula === '' ? '' : { formula }, typing)}
        />
      ) : (
        <ChipEditor
          {...shared}
          pieces={pieces}
          multiline={props.multiline}
          takesFocus={view.caret !== undefined}
          onChange={(next, typing) => undo.change(valueOfPieces(next), typing)}
          onFormula={(formula, caret) => {
            undo.change({ formula });
            setView({ asFormula: true, caret });
          }}
        />
      )}
      {plainNames.slice(0, MAX_NOTICES).map((name) => {
        const variable = variableLike(name, scope.variables.keys()) ?? name;
        return (
          <PlainNameNotice
            key={name}
            text={`\${${name}} is plain text here, so it is used exactly as it is written.`}
            variable={variable}
            onUse={() => undo.change(valueOfPieces(withVariableFor(pieces!, name, variable)))}
          />
        );
      })}
      {typeof value !== 'string' && <LiveResult value={value} scope={scope} />}
    </div>
  );
}
