import Meta from 'gi://Meta';
import Shell from 'gi://Shell';
import * as Main from 'resource:///org/gnome/shell/ui/main.js';
import { DesktopError } from '../../../../../../../core/base/errors';
import { perCaller, type Host } from '../../frame/feature';
import { shell } from '../../frame/shell';
import { seatOf } from './seat';

/**
 * A hotkey needs Ctrl, Alt or Super, or else a key that types nothing. A caller that could grab letters or the keypad's
 * digits would learn what the user types, with no permission to record.
 */
const ACCELERATOR = /^(<Control>)?(<Alt>)?(<Super>)?(?:<Shift>)?(\w+)$/;
const SILENT_KEY =
  /^(F\d+|XF86\w+|KP_(Add|Subtract|Multiply|Divide|Enter)|Home|End|Prior|Next|Left|Right|Up|Down|Insert|Delete|Menu|Print|Pause|(Caps|Num|Scroll)_Lock)$/;

function checkAccelerator(accelerator: string): void {
  const [, control, alt, superKey, key = ''] = ACCELERATOR.exec(accelerator) ?? [];
  if (control || alt || superKey || SILENT_KEY.test(key)) return;
  throw new DesktopError('This key is needed for typing, so it cannot be a hotkey.', 'Add Ctrl, Alt or Meta to it.');
}

export function serveHotkeys(host: Host): void {
  const { NONE, NORMAL, OVERVIEW, POPUP } = Shell.ActionMode;
  const grabsOf = perCaller(() => new Map<number, () => void>());

  host.serve('hotkeys.grab', 'play', ({ accelerator }, caller) => {
    checkAccelerator(accelerator);
    const id = shell.display.grab_accelerator(accelerator, Meta.KeyBindingFlags.IGNORE_AUTOREPEAT);
    if (id === 0) return undefined;
    const scope = caller.scope.child();
    grabsOf(caller).set(id, () => scope.release());
    const name = Meta.external_binding_name_for_action(id);
    scope.add(() => {
      grabsOf(caller).delete(id);
      Main.wm.allowKeybinding(name, NONE);
      shell.display.ungrab_accelerator(id);
    });
    Main.wm.allowKeybinding(name, NORMAL | OVERVIEW | POPUP);
    scope.connect(shell.display, 'accelerator-activated', (action: number, _device: unknown, time: number) => {
      if (action === id) caller.emit('hotkeys.press', { id, time });
    });
    // The run that a hotkey starts must know which keys the user still holds.
    seatOf(host).observer.listen(scope, () => undefined);
    return id;
  });

  host.serve('hotkeys.ungrab', 'play', ({ id }, caller) => grabsOf(caller).get(id)?.());
}
