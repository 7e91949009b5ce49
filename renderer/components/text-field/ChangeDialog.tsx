import { useState, type ReactNode, type SyntheticEvent } from 'react';
import { createPortal } from 'react-dom';
import { messageOf } from '../../../core/base/errors';
import {
  CHANGES,
  DATE_FORMATS,
  nameOfDateFormat,
  type Change,
  type ChangeSettings,
} from '../../../core/formula/changes';
import { parseFormula } from '../../../core/formula/parse';
import { sampleResult } from '../../../core/play/variables/sample';
import { FormDialog } from '../../ui/FormDialog';
import { LiveResult } from './LiveResult';
import type { Scope } from './scope';

const MAX_CURRENT_LENGTH = 300;

/** A part of a field that a change can be applied to. */
export interface Subject {
  name: string;
  formula: string;
  apply: (formula: string) => void;
}

interface ChangeDialogProps {
  subjects: Subject[];
  first?: number;
  /** Offers only today's date, which needs no subject. */
  dateOnly?: boolean;
  scope: Scope;
  onClose: () => void;
}

const START: ChangeSettings = {
  percent: '',
  places: '2',
  decimal: '.',
  days: '0',
  format: 'dd/mm/yyyy',
  after: '',
  before: '',
};
const SETTINGS: Record<
  keyof ChangeSettings,
  { label: string; hint?: string; options?: (given: ChangeSettings) => string[][] }
> = {
  percent: { label: 'Percentage', hint: '19, or -10 to take some off' },
  places: { label: 'Decimal places' },
  decimal: {
    label: 'Numbers look like',
    options: () => [
      ['.', '1234.50'],
      [',', '1234,50'],
    ],
  },
  days: { label: 'Days from today', hint: '30, or -1 for yesterday' },
  format: {
    label: 'Written as',
    options: ({ days }) => Object.keys(DATE_FORMATS).map((format) => [format, nameOfDateFormat(format, days)]),
  },
  after: { label: 'It comes after the words', hint: 'Empty: from the start' },
  before: { label: 'It comes before the words', hint: 'Empty: to the end' },
};

/** React passes events through a portal, and the field may be in a dialog of its own. */
const stop = (event: SyntheticEvent): void => event.stopPropagation();

/** Offers the ready-made changes, with the result for the sample row. */
export function ChangeDialog({ subjects, first = 0, dateOnly, scope, onClose }: ChangeDialogProps): ReactNode {
  const [chosen, setChosen] = useState(first);
  const subject = subjects[chosen]!;
  const [change, setChange] = useState<Change>(dateOnly || subject.formula === '""' ? CHANGES.today : CHANGES.upper);
  const [settings, setSettings] = useState(START);

  const current = sampleResult({ formula: subject.formula }, scope.variables);

  function write(): string {
    const formula = change.write(subject.formula, settings);
    parseFormula(formula);
    return formula;
  }

  function submit(): void {
    const formula = write();
    // The field can take the keyboard back only if the dialog closes in the same update.
    onClose();
    subject.apply(formula);
  }

  function preview(): ReactNode {
    try {
      return <LiveResult value={{ formula: write() }} scope={scope} />;
    } catch (error) {
      return <p className="caption">{messageOf(error)}.</p>;
    }
  }

  function control(name: keyof ChangeSettings): ReactNode {
    const { label, hint, options } = SETTINGS[name];
    const shared = {
      className: 'field',
      'aria-label': label,
      value: settings[name],
      onChange: ({ target }: { target: { value: string } }) => setSettings({ ...settings, [name]: target.value }),
    };
    return (
      <label key={name} className="labelled">
        <span className="caption">{label}</span>
        {options ? (
          <select {...shared}>
            {options(settings).map(([value, shown]) => (
              <option key={value} value={value}>
                {shown}
              </option>
            ))}
          </select>
        ) : (
          <input {...shared} placeholder={hint} />
        )}
      </label>
    );
  }

  return createPortal(
    <div onSubmit={stop} onKeyDown={stop} {...{ onCancel: stop }}>
      <FormDialog
        title={dateOnly ? 'Insert a date' : 'Change a value'}
        className="change-dialog"
        confirm={dateOnly ? 'Insert' : 'Apply'}
        onSubmit={submit}
        onClose={onClose}
      >
        {!dateOnly && (
          <label className="labelled">
            <span className="caption">What to change</span>
            <select
              className="field"
              aria-label="What to change"
              value={chosen}
              onChange={({ target }) => setChosen(Number(target.value))}
            >
              {subjects.map(({ name }, index) => (
                <option key={index} value={index}>
                  {name}
                </option>
              ))}
            </select>
          </label>
        )}
        {!dateOnly && current.kind === 'value' && current.text !== '' && (
          <p className="caption prose">It is now: {current.text.slice(0, MAX_CURRENT_LENGTH)}</p>
        )}
        <div className="change-columns">
          {!dateOnly && (
            <div role="radiogroup" aria-label="How to change it">
              {Object.values<Change>(CHANGES).map((each) => (
                <label key={each.label} className="check">
                  <input type="radio" name="change" checked={each === change} onChange={() => setChange(each)} />
                  {each.label}
                </label>
              ))}
            </div>
          )}
          <div>
            {change.settings.map(control)}
            {change === CHANGES.today && !dateOnly && subject.formula !== '""' && (
              <p className="caption">The date takes the place of what is there now.</p>
            )}
            {preview()}
          </div>
        </div>
      </FormDialog>
    </div>,
    document.body,
  );
}
