import { ListStart, Repeat, WandSparkles, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { isEnabled, type MenuItems } from '../../ui/command';
import { CommandButton } from '../../ui/CommandButton';
import { opening } from '../../ui/Menu';
import { useDocumentState } from '../../state/documents';
import * as run from '../../commands/run-commands';
import { useApp } from '../../state/app-state';
import { Button } from '../../ui/Button';
import { CLEAN_UPS } from '../../commands/clean-up-commands';
import * as edit from '../../commands/edit-commands';
import * as step from '../../commands/step-commands';

const PLAY_PART = [run.playFromHere, run.playSelection, run.step, null, run.toggleBreakpoint, run.clearBreakpoints];

export function EditBar(): ReactNode {
  // Subscribe to the state that enables the commands, so that the toolbar renders again when it changes.
  useDocumentState((state) => state);
  useApp(({ activity }) => `${activity.kind} ${'paused' in activity && activity.paused}`);
  useApp(({ desktop }) => desktop.kind);
  return (
    <div className="toolbar edit-bar" role="toolbar" aria-label="Edit and debug">
      <CommandButton command={step.add} text="Add step" />
      <CommandButton command={step.recordMore} text="Record more" />
      <MenuButton icon={Repeat} label="Wrap" items={[...step.WRAPS, null, step.unwrap]} />
      <MenuButton icon={WandSparkles} label="Clean up" items={CLEAN_UPS} />
      <MenuButton icon={ListStart} label="Play part" items={PLAY_PART} />
      <span className="spacer" />
      {[edit.undo, edit.redo, edit.remove, edit.find].map((command) => (
        <CommandButton key={command.label} command={command} />
      ))}
    </div>
  );
}

/** In a narrow bar, the button shows only its icon. */
function MenuButton({ icon, label, items }: { icon: LucideIcon; label: string; items: MenuItems }): ReactNode {
  return (
    <Button
      icon={icon}
      className="quiet"
      title={label}
      aria-label={label}
      aria-haspopup="menu"
      disabled={!items.some((item) => item && isEnabled(item))}
      onClick={opening(label, items)}
    >
      <span className="when-wide">{label}</span>
    </Button>
  );
}
