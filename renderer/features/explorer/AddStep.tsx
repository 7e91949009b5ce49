import { useState, type ReactNode } from 'react';
import { create, useStore } from 'zustand';
import { insert } from '../../../core/macro/edit/structure';
import { messageOf } from '../../../core/base/errors';
import { firstIssue } from '../../../core/macro/issues';
import { checkStep, newMacro } from '../../../core/macro/schema';
import { secretName } from '../../../core/macro/secret';
import type { Step } from '../../../core/macro/steps/registry';
import type { Target } from '../../../core/macro/target';
import { stepInWords } from '../../../core/macro/words/sentence';
import type { Inspection, TreePath } from '../../../electron/ipc/preload-api';
import type { MacroDocument } from '../../state/document';
import { documentOf, useDocuments } from '../../state/documents';
import { api, select, selectedEntry, useApp } from '../../state/app-state';
import { Banner } from '../../ui/Banner';
import { Button } from '../../ui/Button';
import { Prompt } from '../../ui/Prompt';
import { ExpectDialog } from './ExpectDialog';
import { readingKindOf } from './read-steps';
import { ReadDialog, type Reading } from './ReadDialog';

/** Whether the next step starts a new macro, although one is open. */
const useStartsNew = create(() => false);

/** The macro that gets the next step, if it is not a new one. */
function useDestination(): MacroDocument | undefined {
  const damaged = useApp((state) => selectedEntry(state)?.error !== undefined);
  const current = useDocuments((state) => state.current);
  return useStartsNew() || damaged ? undefined : current;
}

/** Inserts the step, and returns its index. */
async function addTo(destination: MacroDocument | undefined, step: Step): Promise<number> {
  const document =
    destination ?? documentOf(await api.createMacro({ name: 'Untitled', text: JSON.stringify(newMacro([])) }));
  await document.file.refresh(document.file.modified);
  document.edit((outline) => insert(outline, document.spot, [step]));
  await document.file.save();
  return document.state.cursor;
}

interface AddStepProps {
  path: TreePath;
  target: Target;
  element: Inspection['element'];
}

export function AddStep({ path, target, element }: AddStepProps): ReactNode {
  const destination = useDestination();
  const [adding, setAdding] = useState(false);
  const [asking, setAsking] = useState<'type' | 'expect' | Reading>();
  const [result, setResult] = useState<{ tone: 'info' | 'error'; text: string }>();
  const reading = element && readingKindOf(element);
  const isInTable = path.some(({ role }) => role === 'table' || role === 'tree' || role === 'list');
  // Only a click needs a point within the window.
  const { x, y, ...whole } = target;

  async function add(step: Step): Promise<void> {
    const checked = checkStep(step);
    if (!checked.success) throw new Error(firstIssue(checked.error, step).message);
    setAdding(true);
    const index = await addTo(destination, checked.data).finally(() => setAdding(false));
    useStartsNew.setState(false, true);
    setResult({ tone: 'info', text: `Added step ${index + 1}: ${stepInWords(step)}` });
  }
  const adds = (step: Step) => (): void => {
    if (!adding) add(step).catch((error: unknown) => setResult({ tone: 'error', text: messageOf(error) }));
  };
  const button = (label: string, onClick: () => void): ReactNode => (
    <Button aria-label={`Add step: ${label.replace('…', '')}`} onClick={onClick}>
      {label}
    </Button>
  );
  const close = (): void => setAsking(undefined);

  return (
    <section className="actions">
      <h4 className="caption">Add a step</h4>
      <div className="buttons">
        {button('Click', adds({ do: 'click', target }))}
        {element?.role === 'password'
          ? button(
              'Type secret',
              adds({ do: 'type', secret: secretName(element.name || (element.label ?? ''), []), target }),
            )
          : button('Type…', () => setAsking('type'))}
        {reading && button('Read…', () => setAsking(reading))}
        {isInTable && button('Read the table…', () => setAsking('table'))}
        {element && button('Expect…', () => setAsking('expect'))}
        {button('Wait for', adds({ do: 'waitFor', target: whole }))}
        {button('Wait until gone', adds({ do: 'waitFor', target: whole, gone: true }))}
      </div>
      <Destination document={destination} />
      {result && <Banner className="inset" {...result} />}
      {asking === 'type' && (
        <Prompt
          title="Add a step that types"
          label="Text"
          confirm="Add step"
          onSubmit={(text) => add({ do: 'type', text, target: whole })}
          onClose={close}
        />
      )}
      {asking && asking !== 'type' && asking !== 'expect' && element && (
        <ReadDialog
          what={asking}
          nodeKey={path.at(-1)!.key}
          element={element}
          target={whole}
          onSubmit={add}
          onClose={close}
        />
      )}
      {asking === 'expect' && element && (
        <ExpectDialog
          element={element}
          onSubmit={(checks) => add({ do: 'expect', target, ...checks })}
          onClose={close}
        />
      )}
    </section>
  );
}

function Destination({ document }: { document?: MacroDocument }): ReactNode {
  const entries = useApp((state) => state.entries);
  const outside = useApp((state) => state.outside);
  function onChange(chosen: string): void {
    useStartsNew.setState(!chosen, true);
    if (chosen) select(chosen);
  }
  return (
    <div className="destination caption">
      to
      <select
        className="field spacer"
        aria-label="Macro to add to"
        value={document?.id ?? ''}
        onChange={({ target }) => onChange(target.value)}
      >
        <option value="">a new macro</option>
        {[...(outside ? [outside] : []), ...entries]
          .filter(({ error }) => error === undefined)
          .map((entry) => (
            <option key={entry.id} value={entry.id}>
              {entry.name}
            </option>
          ))}
      </select>
      {document && <Place document={document} />}
    </div>
  );
}

function Place({ document }: { document: MacroDocument }): ReactNode {
  const { outline } = useStore(document.store);
  const { spot } = document;
  if (!spot || (spot.side === 'after' && outline.steps[spot.index] === outline.roots.at(-1))) return 'at the end';
  return `${spot.side === 'after' ? 'after' : 'inside'} step ${spot.index + 1}`;
}
