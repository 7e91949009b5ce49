import './chores.css';
import { Keyboard, Play, Table2, X } from 'lucide-react';
import { useState, type FocusEvent, type ReactNode } from 'react';
import type { LibraryEntry } from '../../../core/macro/library';
import { focusSteps } from '../../commands/on-document';
import { matchToSheet } from '../../commands/sheet-commands';
import { api, isIdle, useApp } from '../../state/app-state';
import type { MacroDocument } from '../../state/document';
import { documentOf } from '../../state/documents';
import { forgetFreshRecording, useFreshRecording } from '../../state/fresh-recording';
import { useView } from '../../state/view';
import { attempt } from '../../ui/attempt';
import { Button, IconButton } from '../../ui/Button';

function showHotkey(): void {
  useView.setState({ side: 'Triggers' });
  requestAnimationFrame(() => document.querySelector<HTMLElement>('[role=tabpanel] :is(input, button)')?.focus());
}

/** Renaming gives the macro another id, and so another document. */
async function renameTo(name: string, { id, name: before }: LibraryEntry): Promise<MacroDocument> {
  if (name.trim() === before) return documentOf(id);
  const newId = await api.rename({ id, name });
  // The user may have selected another macro meanwhile.
  useFreshRecording.setState({ id: newId });
  const { entries } = await api.getState();
  const document = documentOf(newId);
  await document.file.refresh(entries.find((entry) => entry.id === newId)?.modified);
  return document;
}

function Offers({ entry }: { entry: LibraryEntry }): ReactNode {
  const [name, setName] = useState(entry.name);
  const canPlay = useApp(isIdle);
  const afterNaming = (next: (document: MacroDocument) => unknown) => (): void =>
    attempt(async () => next(await renameTo(name, entry)));

  // Renaming redraws the editor, which would swallow a click on one of these buttons. They rename by themselves.
  function onBlur({ currentTarget, relatedTarget }: FocusEvent): void {
    const hasLeft = document.hasFocus() && !currentTarget.contains(relatedTarget);
    if (hasLeft && name.trim() !== entry.name) attempt(() => renameTo(name, entry));
  }

  return (
    <section className="next-steps" aria-label="Next steps" onBlur={onBlur}>
      <div className="next-steps-name">
        <label>
          <span>Recorded as</span>
          <input
            className="field"
            value={name}
            onFocus={({ target }) => target.select()}
            onChange={({ target }) => setName(target.value)}
            onKeyDown={({ key }) => key === 'Enter' && afterNaming(focusSteps)()}
          />
        </label>
        <IconButton icon={X} label="Hide the next steps" onClick={afterNaming(forgetFreshRecording)} />
      </div>
      <div className="next-steps-offers">
        <Button icon={Play} disabled={!canPlay} onClick={afterNaming(({ id }) => api.play({ id }))}>
          Try it
        </Button>
        <Button icon={Keyboard} onClick={afterNaming(showHotkey)}>
          Give it a hotkey
        </Button>
        <Button icon={Table2} disabled={!canPlay} onClick={afterNaming(matchToSheet)}>
          Run it for each row of a sheet
        </Button>
      </div>
    </section>
  );
}

/** Offers what to do with a macro that has just been recorded. It makes way for a run, and for a failure. */
export function NextSteps({ entry }: { entry: LibraryEntry }): ReactNode {
  const isFresh = useFreshRecording(({ id }) => id === entry.id);
  const needsRoom = useApp(
    ({ activity, lastRun }) =>
      activity.kind === 'playing' || (lastRun?.id === entry.id && lastRun.trace.outcome.kind === 'failed'),
  );
  return isFresh && !needsRoom && <Offers key={entry.name} entry={entry} />;
}
