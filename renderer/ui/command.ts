import type { LucideIcon } from 'lucide-react';
import { attempt } from './attempt';

/** Something that the user can do from a menu, the palette, a button or the keyboard. */
export interface Command {
  label: string;
  icon?: LucideIcon;
  /** The keyboard shortcuts. The first is shown in menus and tooltips. */
  keys?: string[];
  /** The hotkey that does the same in every program. It is shown if the command has no shortcut. */
  hotkey?: () => string | undefined;
  /** Whether the shortcuts also work while a text field has the focus. */
  inFields?: boolean;
  enabled?: () => boolean;
  checked?: () => boolean;
  run: () => unknown;
}

/** Null is a separator. */
export type MenuItems = readonly (Command | null)[];

export const isEnabled = (command: Command): boolean => command.enabled?.() ?? true;

export const shownKeys = (command: Command): string | undefined => command.keys?.[0] ?? command.hotkey?.();

export function perform(command: Command): void {
  if (isEnabled(command)) attempt(command.run);
}
