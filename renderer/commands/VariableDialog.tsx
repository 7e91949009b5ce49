import { useId, useState, type ReactNode } from 'react';
import { plural } from '../../core/base/text/format';
import { stepsTyping, textToVariable, typedPieces } from '../../core/macro/chips/typed-text';
import type { Step } from '../../core/macro/steps/registry';
import { useScopeIn } from '../components/text-field/scope';
import type { MacroDocument } from '../state/document';
import { FormDialog } from '../ui/FormDialog';

const typedBy = (step?: Step): string | undefined => typedPieces(step).find((piece) => typeof piece === 'string');

/** The first line of the text typed by the step at the cursor, or else by the first step that types text. */
function suggestion({ state: { outline, cursor } }: MacroDocument): string {
  const text = typedBy(outline.steps[cursor]) ?? typedBy(outline.steps.find(typedBy)) ?? '';
  return /[^\n\t]+/.exec(text)?.[0] ?? '';
}

export function VariableDialog({ document, onClose }: { document: MacroDocument; onClose: () => void }): ReactNode {
  const [text, setText] = useState(() => suggestion(document));
  const [typedName, setTypedName] = useState('');
  const [keeps, setKeeps] = useState(false);
  const listId = useId();
  const { variables } = useScopeIn(document);
  const name = typedName.trim();
  const known = variables.get(name);
  const count = stepsTyping(document.state.outline, text).length;
  const submit = (): void =>
    document.edit((outline) => ({
      ...textToVariable(outline, text, name),
      head: keeps && !known ? { variables: { ...document.state.macro.variables, [name]: text } } : {},
    }));
  return (
    <FormDialog title="Turn typed text into a variable" confirm="Make the variable" onSubmit={submit} onClose={onClose}>
      <p className="muted">
        A variable stands for text that changes, such as a name. Give it the name of a column to fill it from your
        sheet.
      </p>
      <label className="labelled">
        <span className="muted">Name of the variable</span>
        <input
          className="field"
          list={listId}
          value={typedName}
          onChange={({ target }) => setTypedName(target.value)}
        />
      </label>
      <datalist id={listId}>
        {[...variables.values()].map((each) => (
          <option key={each.name} value={each.name} label={each.origin} />
        ))}
      </datalist>
      <label className="labelled">
        <span className="muted">Text</span>
        <input className="field" value={text} onChange={({ target }) => setText(target.value)} />
      </label>
      <p className="caption">
        {count === 0
          ? 'No step types this text.'
          : `Leave only the part that changes. It is replaced in ${plural(count, 'step')}.`}
      </p>
      {known ? (
        <p className="muted prose">
          The macro has {name} already: {known.origin.toLowerCase()}.
        </p>
      ) : (
        <div className="labelled" role="radiogroup" aria-label="When the macro plays">
          <label className="check">
            <input type="radio" name="keeps" checked={!keeps} onChange={() => setKeeps(false)} />
            Ask me for it each time
          </label>
          <label className="check">
            <input type="radio" name="keeps" checked={keeps} onChange={() => setKeeps(true)} />
            Keep this text until I change it in the Variables tab
          </label>
        </div>
      )}
    </FormDialog>
  );
}
