import { FolderCog } from 'lucide-react';
import type { Macro } from '../../../../core/macro/schema';
import { openDialog } from '../../../state/dialogs';
import { documentOf, showStep } from '../../../state/documents';
import { FolderChoreDialog } from '../folder-chore/FolderChoreDialog';
import { addMacro, type Starter } from './starter';

/** The cursor is put inside an empty loop, so that the user's own steps go there and not after it. */
async function create(name: string, macro: Macro): Promise<void> {
  const id = await addMacro(name, macro);
  await showStep(id, 0);
  const { state, store } = documentOf(id);
  if (state.outline.steps.length === 1) store.setState({ selection: [], cursor: 0, branch: 0 });
}

export const folderChore: Starter = {
  title: 'Folder chore',
  about: 'Rename, move or copy each file of a folder, or do your own steps.',
  icon: FolderCog,
  start() {
    openDialog((close) => <FolderChoreDialog onCreate={create} onClose={close} />);
  },
};
