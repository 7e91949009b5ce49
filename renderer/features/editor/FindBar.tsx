import { CaseSensitive, ChevronDown, ChevronUp, X } from 'lucide-react';
import { useDeferredValue, useEffect, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { findSteps, replaceText } from '../../../core/macro/edit/find';
import { plural } from '../../../core/base/text/format';
import { useDocument, useDocumentState } from '../../state/documents';
import { attempt, showNotice } from '../../ui/attempt';
import { useView } from '../../state/view';
import { Button, IconButton } from '../../ui/Button';
import { focusSteps } from '../../commands/on-document';

function close(): void {
  useView.setState({ finding: undefined });
  focusSteps();
}

export function FindBar({ opened }: { opened: number }): ReactNode {
  const document = useDocument();
  const outline = useDocumentState((state) => state.outline);
  const cursor = useDocumentState((state) => state.cursor);
  const field = useRef<HTMLInputElement>(null);
  const [search, setSearch] = useState({ text: '', matchCase: false });
  const [replacement, setReplacement] = useState('');
  const counted = useDeferredValue(search);
  const found = useMemo(() => findSteps(outline, counted), [outline, counted]);
  useEffect(() => field.current?.select(), [opened]);

  function go(back: boolean): void {
    const { state } = document;
    const all = findSteps(state.outline, search);
    const next = back
      ? (all.findLast((index) => index < state.cursor) ?? all.at(-1))
      : (all.find((index) => index > state.cursor) ?? all[0]);
    if (next !== undefined) document.select([next]);
  }

  function replace(all: boolean): void {
    const among = findSteps(outline, search).filter((index) => all || index === cursor);
    if (among.length > 0) document.edit((now) => replaceText(now, among, search, replacement));
    if (all) showNotice('info', `Replaced in ${plural(among.length, 'step')}.`);
    else go(false);
    // The button may be about to be disabled, which would lose the keyboard focus.
    if (all || found.length === 1) field.current?.focus();
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Escape') close();
    else if (event.key === 'Enter' && event.target === field.current) go(event.shiftKey);
  }

  const place = found.indexOf(cursor) + 1;
  const none = found.length === 0;
  return (
    <div className="toolbar find-bar" role="search" aria-label="Find and replace" onKeyDown={onKeyDown}>
      <input
        ref={field}
        className="field"
        aria-label="Find"
        placeholder="Find"
        value={search.text}
        onChange={({ target }) => setSearch({ ...search, text: target.value })}
      />
      <span className="caption" role="status" aria-label="Matches">
        {place ? `${place} of ${found.length}` : search.text && plural(found.length, 'step')}
      </span>
      <IconButton
        icon={CaseSensitive}
        label="Match case"
        aria-pressed={search.matchCase}
        onClick={() => setSearch({ ...search, matchCase: !search.matchCase })}
      />
      <IconButton
        icon={ChevronUp}
        label="Previous match"
        shortcut="Shift+Enter"
        disabled={none}
        onClick={() => go(true)}
      />
      <IconButton icon={ChevronDown} label="Next match" shortcut="Enter" disabled={none} onClick={() => go(false)} />
      <input
        className="field"
        aria-label="Replace with"
        placeholder="With"
        value={replacement}
        onChange={({ target }) => setReplacement(target.value)}
      />
      <Button disabled={none} onClick={() => attempt(() => replace(false))}>
        Replace
      </Button>
      <Button disabled={none} aria-label="Replace all" onClick={() => attempt(() => replace(true))}>
        All
      </Button>
      <IconButton icon={X} label="Close find" shortcut="Escape" onClick={close} />
    </div>
  );
}
