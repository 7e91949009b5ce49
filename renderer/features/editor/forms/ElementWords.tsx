import { use, useState, type ReactNode } from 'react';
import { InputError } from '../../../../core/base/errors';
import { elementWithWords, wordsOfElement, type ElementWords } from '../../../../core/macro/chips/element-words';
import type { TextValue } from '../../../../core/macro/fields';
import type { Target } from '../../../../core/macro/target';
import { withoutRecordedLook } from '../../../../core/macro/target';
import { useScopeIn } from '../../../components/text-field/scope';
import { TextField } from '../../../components/text-field/TextField';
import { openDialog } from '../../../state/dialogs';
import type { MacroDocument } from '../../../state/document';
import { DocumentContext } from '../../../state/documents';
import { FormDialog } from '../../../ui/FormDialog';
import { without, type Values } from './spec';

const LABELS: Record<keyof ElementWords, string> = { name: 'Its name', row: 'A text in its row' };

interface WordsDialogProps {
  document: MacroDocument;
  element: TextValue;
  onChange: (element: TextValue) => void;
  onClose: () => void;
}

function WordsDialog({ document, element, onChange, onClose }: WordsDialogProps): ReactNode {
  const [recorded] = useState(() => wordsOfElement(element));
  const [words, setWords] = useState(recorded);
  const scope = useScopeIn(document);
  function submit(): void {
    if (JSON.stringify(words) === JSON.stringify(recorded)) return;
    if (words.name === '' || words.row === '') throw new InputError('Enter some words, or insert a variable');
    onChange(elementWithWords(element, words));
  }
  return (
    <FormDialog title="Find it by other words" confirm="Apply" onSubmit={submit} onClose={onClose}>
      <p className="muted">Insert a variable or a column, and the step can work on something else each time.</p>
      {(['name', 'row'] as const).map(
        (key) =>
          words[key] !== undefined && (
            <div key={key} className="labelled">
              <span className="muted" aria-hidden>
                {LABELS[key]}
              </span>
              <TextField
                label={LABELS[key]}
                value={words[key]}
                scope={scope}
                onChange={(value) => setWords({ ...words, [key]: value })}
              />
            </div>
          ),
      )}
    </FormDialog>
  );
}

/** Lets the user put variables into the name or the row of a target's element, without seeing its selector. */
export function ElementWordsLink({
  target,
  onChange,
}: {
  target: Target;
  onChange: (target: Values) => void;
}): ReactNode {
  const document = use(DocumentContext);
  const { element } = target;
  if (!document || element === undefined) return null;
  const { name, row } = wordsOfElement(element);
  if ((name ?? row) === undefined) return null;
  // The recorded picture and point belong to the old element, so no fallback may lead to them.
  const change = (next: TextValue): void =>
    onChange({ ...without(withoutRecordedLook(target), ['x', 'y']), element: next });
  const open = (): void =>
    openDialog((close) => <WordsDialog document={document} element={element} onChange={change} onClose={close} />);
  return (
    <button type="button" className="link" onClick={open}>
      Find it by a variable or other words
    </button>
  );
}
