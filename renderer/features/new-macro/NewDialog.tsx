import './new-macro.css';
import { useId, type KeyboardEvent, type ReactNode } from 'react';
import { attempt } from '../../ui/attempt';
import { Button } from '../../ui/Button';
import { Dialog } from '../../ui/Dialog';
import { STARTERS } from './starters/all';
import type { Starter } from './starters/starter';

const COLUMNS = 2;
const MOVES: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -COLUMNS, ArrowDown: COLUMNS };

function moveFocus(event: KeyboardEvent): void {
  const by = MOVES[event.key];
  if (by === undefined) return;
  event.preventDefault();
  const buttons = [...event.currentTarget.querySelectorAll('button')];
  let index = buttons.indexOf(event.target as HTMLButtonElement) + by;
  while (buttons[index]?.disabled) index += by;
  buttons[index]?.focus();
}

function StarterButton({ starter, onClose }: { starter: Starter; onClose: () => void }): ReactNode {
  const { title, about, icon: Icon, enabled, start } = starter;
  const aboutId = useId();
  return (
    <button
      type="button"
      className="starter"
      aria-label={title}
      aria-describedby={aboutId}
      disabled={enabled?.() === false}
      onClick={() => {
        onClose();
        attempt(start);
      }}
    >
      <Icon aria-hidden />
      <strong>{title}</strong>
      <span id={aboutId} className="muted prose">
        {about}
      </span>
    </button>
  );
}

export function NewDialog({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <Dialog
      title="New macro"
      className="new-macro"
      onCancel={onClose}
      onSubmit={onClose}
      buttons={<Button onClick={onClose}>Cancel</Button>}
    >
      <div className="starters" role="group" aria-label="Kinds of macro" onKeyDown={moveFocus}>
        {STARTERS.map((starter) => (
          <StarterButton key={starter.title} starter={starter} onClose={onClose} />
        ))}
      </div>
    </Dialog>
  );
}
