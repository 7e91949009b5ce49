import { FolderCog } from 'lucide-react';
import { api } from '../../../state/app-state';
import { openDialog } from '../../../state/dialogs';
import { FolderChoreDialog } from '../folder-chore/FolderChoreDialog';
import { addMacro, type Starter } from './starter';

export const folderChore: Starter = {
  title: 'Folder chore',
  about: 'Rename, move or copy each file of a folder, or do your own steps.',
  icon: FolderCog,
  async start() {
    const folder = await api.chooseFolder();
    if (folder !== null)
      openDialog((close) => <FolderChoreDialog initial={folder} onCreate={addMacro} onClose={close} />);
  },
};
