import { macroSchema } from '../../../../core/macro/schema';
import { firstIssue } from '../../../../core/macro/issues';
import { InputError } from '../../../../core/base/errors';
import type { Triggers } from '../../../../core/macro/triggers';
import { api } from '../../../state/app-state';
import type { MacroDocument } from '../../../state/document';

const changeSchema = macroSchema.partial();

/** What each section of the tab gets. */
export interface SectionProps {
  triggers: Triggers;
  /** Makes an undoable change, and throws if it is invalid. Changes with the same `key` are undone together. */
  change: (triggers: Triggers, key?: string) => void;
}

export function changeTriggers(document: MacroDocument, triggers: Triggers, key?: string): void {
  const { error } = changeSchema.safeParse(triggers);
  if (error) throw new InputError(firstIssue(error, triggers).message.replace(/^"[^"]*":? ?/, ''));
  document.setHead(triggers, key);
}

/** Each character is saved like any other edit, but the macro's earlier triggers stay in force until `finishTyping`. */
export function startTyping(id: string, isTriedElsewhere: boolean): void {
  void api.typeTrigger({ id, isTriedElsewhere });
}

export function finishTyping(): void {
  void api.typeTrigger(null);
}
