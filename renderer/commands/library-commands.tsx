import { Copy, FilePlus, Pencil, Sparkles, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LibraryEntry } from '../../core/macro/library';
import tour from '../../resources/examples/tour.pianola.json?raw';
import { Prompt } from '../ui/Prompt';
import type { Command } from '../ui/command';
import { openAssistant } from '../state/assistants';
import { openDialog } from '../state/dialogs';
import { api, useApp } from '../state/app-state';
import { showView, useView } from '../state/view';

function RenameDialog({ id, name, onClose }: { id: string; name: string; onClose: () => void }): ReactNode {
  const rename = async (typed: string): Promise<void> => {
    if (typed !== name) await api.rename({ id, name: typed });
  };
  return (
    <Prompt title="Rename macro" label="Name" initial={name} confirm="Rename" onSubmit={rename} onClose={onClose} />
  );
}

/** The selected macro, if the Macros view is open, and the macro is in the library and is not playing. */
function selectedMacro(): LibraryEntry | undefined {
  const { entries, selected, activity } = useApp.getState();
  if (useView.getState().view !== 'Macros' || (activity.kind === 'playing' && activity.id === selected))
    return undefined;
  return entries.find(({ id }) => id === selected);
}

const isReadable = (): boolean => !!selectedMacro() && selectedMacro()!.error === undefined;
const lastDeleted = (): string | undefined =>
  useApp.getState().notices.findLast(({ undo }) => undo !== undefined)?.undo;

async function add(name: string, text: string): Promise<void> {
  await api.createMacro({ name, text });
  showView('Macros');
}

export const create: Command = {
  label: 'New macro…',
  icon: FilePlus,
  keys: ['Ctrl+N'],
  inFields: true,
  run: () => openAssistant({ kind: 'new' }),
};
export const addExample: Command = { label: 'Try an example', icon: Sparkles, run: () => add('A first tour', tour) };

export const rename: Command = {
  label: 'Rename macro…',
  icon: Pencil,
  keys: ['F2'],
  inFields: true,
  enabled: isReadable,
  run: () => openDialog((close) => <RenameDialog {...selectedMacro()!} onClose={close} />),
};

export const duplicate: Command = {
  label: 'Duplicate macro',
  icon: Copy,
  enabled: isReadable,
  run: () => api.duplicate([selectedMacro()!.id]),
};
export const remove: Command = {
  label: 'Delete macro',
  icon: Trash2,
  enabled: () => !!selectedMacro(),
  run: () => api.remove([selectedMacro()!.id]),
};

export const restore: Command = {
  label: 'Bring back the deleted macro',
  keys: ['Ctrl+Z'],
  enabled: () => lastDeleted() !== undefined,
  run: () => api.restore(lastDeleted()!),
};
