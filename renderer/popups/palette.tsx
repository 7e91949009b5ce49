import { mountPopup } from './mount';
import '../ui/commands.css';
import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LibraryEntry } from '../../core/macro/library';
import { api, useApp } from '../state/app-state';
import type { Choice } from '../ui/find-choices';
import { Palette } from '../ui/Palette';

const compare = (a: string, b: string): number => a.localeCompare(b, undefined, { numeric: true });

function MacroPalette(): ReactNode {
  const entries = useApp((state): LibraryEntry[] | undefined => state.entries);
  if (!entries) return null;
  let chosen: string | null = null;
  const choices = entries
    .toSorted((a, b) => compare(a.folder ?? '', b.folder ?? '') || compare(a.name, b.name))
    .map(({ id, name, folder = 'Macros', triggers }): Choice => {
      const keys = triggers?.hotkey === undefined ? undefined : [triggers.hotkey];
      const command = { label: name, icon: Play, keys, run: () => (chosen = id) };
      return { command, group: folder, about: triggers?.hotstring };
    });
  // The palette closes first, and then runs the chosen command.
  const onClose = (): void => queueMicrotask(() => void api.closePalette(chosen));
  // The list shows each group in one piece, and a folder may have the name of the group for macros without one.
  const groups = [...new Set(choices.map(({ group }) => group))];
  choices.sort((a, b) => groups.indexOf(a.group) - groups.indexOf(b.group));
  return <Palette title="Find and play a macro" choices={choices} onClose={onClose} />;
}

mountPopup(<MacroPalette />);
