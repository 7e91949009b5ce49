import type { Point } from '../../../core/base/geometry';
import { plural } from '../../../core/base/text/format';
import { SORT_COMMANDS, moveToFolder, newFolder, removeFolder, renameFolder } from '../../commands/folder-commands';
import { create, duplicate, remove, rename, showHistory } from '../../commands/library-commands';
import { play } from '../../commands/run-commands';
import { share } from '../../commands/share/share-command';
import { isIdle } from '../../state/app-state';
import { chosenMacros } from '../../state/library';
import { isEnabled, type Command, type MenuItems } from '../../ui/command';
import { openMenu } from '../../ui/Menu';
import type { Row } from './rows';

/** During a pause, `play` would resume the paused macro, which may be another than the one that was clicked. */
const playThis: Command = { ...play, label: 'Play', enabled: () => isIdle() && isEnabled(play) };

const MACRO_MENU: MenuItems = [playThis, null, rename, duplicate, moveToFolder, null, showHistory, share, null, remove];

function menuFor(row: Row | undefined): { label: string; items: MenuItems } {
  if (!row) return { label: 'Library', items: [create, newFolder, null, ...SORT_COMMANDS] };
  if (row.kind === 'folder')
    return { label: 'Folder', items: [renameFolder(row.name), removeFolder(row.name), null, newFolder] };
  const count = chosenMacros().length;
  if (count <= 1) return { label: 'Selected macro', items: MACRO_MENU };
  const macros = plural(count, 'macro');
  return {
    label: 'Selected macros',
    items: [
      { ...duplicate, label: `Duplicate ${macros}` },
      moveToFolder,
      null,
      { ...remove, label: `Delete ${macros}` },
    ],
  };
}

/** Opens the menu of a row, or without one that of the library. */
export function openLibraryMenu(row: Row | undefined, at: Point): void {
  openMenu({ ...menuFor(row), at });
}
