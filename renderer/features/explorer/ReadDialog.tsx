import { useState, type ReactNode } from 'react';
import { InputError } from '../../../core/base/errors';
import { quote } from '../../../core/base/text/format';
import type { Step } from '../../../core/macro/steps/registry';
import type { Target } from '../../../core/macro/target';
import type { ElementNode } from '../../../core/model/elements/node';
import type { NodeKey } from '../../../electron/ipc/preload-api';
import { api } from '../../state/app-state';
import { Banner } from '../../ui/Banner';
import { FormDialog } from '../../ui/FormDialog';
import { useLoaded } from '../../ui/use-loaded';
import { likelyPart, stepToReadText } from './read-steps';

const MAX_SHOWN_LENGTH = 300;
const MAX_NAME_LENGTH = 40;

export type Reading = 'value' | 'sentence' | 'table';

interface ReadDialogProps {
  what: Reading;
  nodeKey: NodeKey;
  element: ElementNode;
  target: Target;
  onSubmit: (step: Step) => Promise<void>;
  onClose: () => void;
}

function suggestedVariable(what: Reading, { name, label }: ElementNode): string {
  if (what !== 'value') return what === 'table' ? 'Table' : 'Value';
  const words = (label || name).replace(/[^\p{L}\p{N}]+/gu, ' ');
  return words.slice(0, MAX_NAME_LENGTH).trim() || 'Value';
}

/** Shows what a field, text or table holds now, and makes the step that reads it into a variable. */
export function ReadDialog({ what, nodeKey, element, target, onSubmit, onClose }: ReadDialogProps): ReactNode {
  const now = useLoaded(`${what} ${nodeKey}`, async () =>
    what === 'value' ? { target, text: element.value ?? '' } : api.inspectReading({ key: nodeKey, what }),
  );
  const [name, setName] = useState(suggestedVariable(what, element));
  const [typedPart, setPart] = useState<string>();
  const text = now?.value?.text;
  const part = typedPart ?? likelyPart(text ?? '', element.name);

  function stepToAdd(): Step {
    const variable = name.trim();
    if (!now?.value) throw new InputError(now ? 'There is nothing to read here' : 'Wait until it has been read');
    if (variable === '') throw new InputError('Give the variable a name');
    const found = now.value;
    if (what === 'sentence')
      return stepToReadText({ sentence: found.text, part, variable, target: found.target, element });
    return { do: what === 'table' ? 'readTable' : 'read', variable, target: found.target };
  }

  return (
    <FormDialog
      title={`Add a step that reads ${what === 'table' ? 'the table' : 'a value'}`}
      confirm="Add step"
      onSubmit={() => onSubmit(stepToAdd())}
      onClose={onClose}
    >
      {!now && <p className="muted">Reading…</p>}
      {now?.error && <Banner tone="warning" className="inset" text={now.error} />}
      {text && <p className="prose">{what === 'table' ? text : `It says ${quote(text, MAX_SHOWN_LENGTH)} now.`}</p>}
      {what === 'sentence' && (
        <label className="labelled">
          <span className="muted">The part that changes</span>
          <input className="field" value={part} onChange={(event) => setPart(event.target.value)} />
        </label>
      )}
      <label className="labelled">
        <span className="muted">Keep it in the variable</span>
        <input
          className="field"
          value={name}
          onFocus={(event) => event.target.select()}
          onChange={(event) => setName(event.target.value)}
        />
      </label>
    </FormDialog>
  );
}
