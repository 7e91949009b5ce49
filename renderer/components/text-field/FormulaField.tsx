import type { ReactNode } from 'react';
import { FormulaEditor } from './FormulaEditor';
import { LiveResult } from './LiveResult';
import type { Scope } from './scope';
import { useUndo } from './use-undo';

interface FormulaFieldProps {
  label: string;
  formula: string;
  scope: Scope;
  invalid?: boolean;
  onChange: (formula: string) => void;
}

/** The field for what can only be a formula, such as a condition. */
export function FormulaField({ label, formula, scope, invalid, onChange }: FormulaFieldProps): ReactNode {
  const undo = useUndo(formula, onChange);
  const attributes = { 'aria-label': label, 'aria-invalid': invalid };
  return (
    <div className="text-field" onKeyDown={undo.onKeyDown}>
      <FormulaEditor label={label} formula={formula} scope={scope} attributes={attributes} onChange={undo.change} />
      <LiveResult value={{ formula }} scope={scope} />
    </div>
  );
}
