import { useEffect, useLayoutEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { Button } from './Button';
import { rowAfterKey } from './list-keys';
import { perform, shownKeys } from './command';
import { findChoices, type Choice } from './find-choices';

interface PaletteProps {
  title: string;
  choices: Choice[];
  onClose: () => void;
}

/** A list of commands in groups. It narrows to the best matches as the user types. */
export function Palette({ title, choices, onClose }: PaletteProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [search, setSearch] = useState('');
  const [active, setActive] = useState(0);
  useLayoutEffect(() => {
    const element = dialog.current!;
    element.showModal();
    return () => element.close();
  }, []);
  useEffect(
    () => dialog.current?.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' }),
    [active, search],
  );

  const isSearching = search.trim() !== '';
  const shown = isSearching ? findChoices(choices, search) : choices;
  const groups = [...new Set(choices.map(({ group }) => group))];

  function jumpTo(group: string): void {
    setActive(choices.findIndex((choice) => choice.group === group));
    dialog.current!.querySelectorAll('[role=group]')[groups.indexOf(group)]!.scrollIntoView();
    dialog.current!.querySelector('input')!.focus();
  }

  function choose(choice: Choice | undefined): void {
    if (!choice) return;
    // Closing the dialog restores the previous focus, so the command acts where the user was.
    dialog.current!.close();
    onClose();
    perform(choice.command);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const row = /^(Arrow|Page)/.test(event.key) ? rowAfterKey(event.key, active, shown.length) : undefined;
    if (row !== undefined) setActive(row);
    else if (event.key === 'Enter') choose(shown[active]);
    else return;
    event.preventDefault();
  }

  function row(choice: Choice): ReactNode {
    const { label, icon: Icon } = choice.command;
    const index = shown.indexOf(choice);
    return (
      <div
        key={index}
        id={`choice-${index}`}
        className="row"
        role="option"
        aria-label={label}
        aria-selected={index === active}
        onPointerMove={() => setActive(index)}
        onClick={() => choose(choice)}
      >
        {Icon ? <Icon aria-hidden color={choice.color} /> : <span className="lucide" />}
        <span>{label}</span>
        <span className="caption spacer clipped">{choice.about}</span>
        <span className="caption">{shownKeys(choice.command) ?? (isSearching && choice.group)}</span>
      </div>
    );
  }

  return (
    <dialog
      ref={dialog}
      className="dialog palette"
      aria-label={title}
      onCancel={onClose}
      onClick={({ target }) => target === dialog.current && onClose()}
    >
      <input
        className="field"
        role="combobox"
        aria-label={title}
        aria-expanded
        aria-controls="palette-choices"
        aria-activedescendant={shown[active] && `choice-${active}`}
        placeholder={`${title}: type to search`}
        value={search}
        onChange={({ target }) => {
          setSearch(target.value);
          setActive(0);
        }}
        onKeyDown={onKeyDown}
      />
      <div className="palette-body">
        {!isSearching && (
          <nav aria-label="Groups">
            {groups.map((group) => (
              <Button
                key={group}
                className="quiet"
                aria-pressed={group === shown[active]?.group}
                onClick={() => jumpTo(group)}
              >
                {group}
              </Button>
            ))}
          </nav>
        )}
        <div id="palette-choices" role="listbox" aria-label="Choices">
          {isSearching
            ? shown.map(row)
            : groups.map((group) => (
                <div key={group} role="group" aria-label={group}>
                  <p className="caption" aria-hidden>
                    {group}
                  </p>
                  {shown.filter((choice) => choice.group === group).map(row)}
                </div>
              ))}
        </div>
      </div>
      {shown.length === 0 && <p className="muted">Nothing matches. Press Escape to close.</p>}
    </dialog>
  );
}
