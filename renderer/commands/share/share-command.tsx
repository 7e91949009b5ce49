import { Share2 } from 'lucide-react';
import { selectedEntry, useApp } from '../../state/app-state';
import { openDialog } from '../../state/dialogs';
import { useView } from '../../state/view';
import type { Command } from '../../ui/command';
import { ShareDialog } from './ShareDialog';

export const share: Command = {
  label: 'Share…',
  icon: Share2,
  enabled() {
    const entry = selectedEntry(useApp.getState());
    return useView.getState().view === 'Macros' && !!entry && entry.error === undefined;
  },
  run: () => openDialog((close) => <ShareDialog id={useApp.getState().selected!} onClose={close} />),
};
