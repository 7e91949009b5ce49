import { autoClicker } from './auto-clicker';
import { empty } from './empty';
import { folderChore } from './folder-chore';
import { formFiller } from './form-filler';
import { recording } from './recording';
import { snippet } from './snippet';
import type { Starter } from './starter';

/** The starters, in the order in which the New dialog shows them. */
export const STARTERS: Starter[] = [
  // The first has the focus, so Ctrl+N and Enter make an empty macro.
  empty,
  recording,
  formFiller,
  folderChore,
  snippet,
  autoClicker,
];
