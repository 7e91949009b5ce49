import { Command as CommandIcon } from 'lucide-react';
import * as cleanUp from '../commands/clean-up-commands';
import * as edit from '../commands/edit-commands';
import { HELP } from '../commands/help-commands';
import * as folder from '../commands/folder-commands';
import * as step from '../commands/step-commands';
import * as library from '../commands/library-commands';
import * as run from '../commands/run-commands';
import { forEachRow } from '../commands/sheet-commands';
import * as app from '../commands/app-commands';
import { share } from '../commands/share/share-command';
import { openDialog } from '../state/dialogs';
import { isEnabled, type Command, type MenuItems } from '../ui/command';
import { Palette } from '../ui/Palette';

export const showPalette: Command = {
  label: 'Command palette…',
  icon: CommandIcon,
  keys: ['Ctrl+Shift+P', 'Ctrl+K'],
  inFields: true,
  run() {
    const choices = Object.entries(MENUS).flatMap(([group, items]) =>
      items.flatMap((command) =>
        command && command !== showPalette && isEnabled(command) ? [{ command, group }] : [],
      ),
    );
    openDialog((close) => <Palette title="Commands" choices={choices} onClose={close} />);
  },
};

/** If two commands have the same shortcut, the first enabled command handles it. */
// prettier-ignore
export const MENUS: Record<string, MenuItems> = {
  File: [
    library.create, app.newScript, app.open, library.addExample, null,
    share, app.importFile, app.exportMacro, null,
    library.rename, library.duplicate, library.showHistory, library.remove, null,
    folder.newFolder, folder.moveToFolder, null,
    app.settings, app.quit,
  ],
  Edit: [
    edit.undo, edit.redo, library.restore, null,
    edit.cut, edit.copy, edit.paste, edit.duplicate, edit.remove, edit.selectAll, null,
    edit.find,
  ],
  Steps: [
    step.add, step.recordMore, null,
    step.disable, step.moveUp, step.moveDown, null,
    ...step.WRAPS, step.unwrap, null,
    ...cleanUp.CLEAN_UPS,
  ],
  Run: [
    run.record, run.play, run.playFromHere, run.playSelection, run.step, run.pause, run.stop, null,
    forEachRow, run.tryOneRow, null,
    run.toggleBreakpoint, run.clearBreakpoints, null,
    run.findAndPlay, app.triggers,
  ],
  View: [showPalette, null, ...app.VIEWS, null, app.json, app.roll, null, ...folder.SORT_COMMANDS, null, ...app.THEMES],
  Help: HELP,
};

export const COMMANDS = Object.values(MENUS).flatMap((items) => items.filter((item) => item !== null));

export const SHORTCUTS = new Map([
  ...COMMANDS.flatMap(({ keys = [], label }) => keys.map((chord) => [chord, label.replace('…', '')] as const)),
  ...Object.keys(MENUS).map((name) => [`Alt+${name[0]}`, name] as const),
]);
