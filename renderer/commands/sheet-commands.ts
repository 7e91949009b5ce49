import { Table2 } from 'lucide-react';
import { InputError } from '../../core/base/errors';
import { api } from '../state/app-state';
import { openAssistant } from '../state/assistants';
import type { MacroDocument } from '../state/document';
import type { Command } from '../ui/command';
import { onDocument } from './on-document';

/** Opens the dialog that matches a macro to a sheet. A macro that has no sheet yet asks for one first. */
export async function matchToSheet({ id, state: { macro, outline } }: MacroDocument): Promise<void> {
  if (outline.blocks.some((index) => outline.steps[index]!.do === 'forEachRow'))
    throw new InputError('This macro has a “For each row” step already. Choose the sheet in that step.');
  const file = macro.data ?? (await api.chooseSheet());
  const options = (macro.data !== undefined && macro.dataOptions) || {};
  if (file !== null) openAssistant({ kind: 'sheet', id, source: { file, options } });
}

export const forEachRow: Command = {
  label: 'Run it for each row of a sheet…',
  icon: Table2,
  ...onDocument({ when: ({ state }) => state.outline.steps.length > 0 }, matchToSheet),
};
