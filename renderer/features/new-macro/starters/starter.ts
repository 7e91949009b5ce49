import type { LucideIcon } from 'lucide-react';
import type { Macro } from '../../../../core/macro/schema';
import { api } from '../../../state/app-state';
import { useView } from '../../../state/view';

/** One way to begin a macro, as the New dialog offers it. */
export interface Starter {
  title: string;
  /** One sentence that says what the macro will do. */
  about: string;
  icon: LucideIcon;
  enabled?: () => boolean;
  /** Called once the New dialog has closed. A starter that has questions asks them with `openDialog`. */
  start: () => unknown;
}

/** Adds a macro to the library and shows its steps. Returns its id. */
export async function addMacro(name: string, macro: Macro): Promise<string> {
  const id = await api.createMacro({ name, text: JSON.stringify(macro) });
  useView.setState({ view: 'Macros', pane: 'Steps' });
  return id;
}
