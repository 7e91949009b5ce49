import { useEffect, useLayoutEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { rowAfterKey } from './list-keys';
import { perform, type Command } from './command';

export interface Choice {
  command: Command;
  group: string;
  about?: string;
  color?: string;
}

interface PaletteProps {
  title: string;
  choices: Choice[];
  onClose: () => void;
}

/** A list of commands that narrows as the user types. */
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

  const wanted = search.trim().toLowerCase();
  const rank = ({ command }: Choice): number => {
    const label = command.label.toLowerCase();
    return [label === wanted, label.startsWith(wanted), label.includes(wanted), true].indexOf(true);
  };
  const shown = choices
    .filter(({ command, group, about = '' }) =>
      wanted.split(/\s+/).every((word) => `${command.label} ${group} ${about}`.toLowerCase().includes(word)),
    )
    .sort((a, b) => rank(a) - rank(b));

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
      <div id="palette-choices" role="listbox" aria-label="Choices">
        {shown.map((choice, index) => {
          const { label, icon: Icon, keys } = choice.command;
          return (
            <div
              key={`${choice.group} ${label}`}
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
              <span className="caption">{keys?.[0] ?? choice.group}</span>
            </div>
          );
        })}
      </div>
      {shown.length === 0 && <p className="muted">Nothing matches. Press Escape to close.</p>}
    </dialog>
  );
}
