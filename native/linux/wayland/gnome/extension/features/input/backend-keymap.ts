// Reads and sets Mutter's keymap. The calls for that differ between GNOME 48, 49 and 50.

import Meta from 'gi://Meta';
import { getKeyboardManager } from 'resource:///org/gnome/shell/misc/keyboardManager.js';
import { DesktopError } from '../../../../../../../core/base/errors';
import type { KeymapNames } from '../../../protocol/input';
import { shell } from '../../frame/shell';

/** The keymap that the Shell has set. `names` is another object each time that the Shell sets one. */
export function userKeymap(): { names: KeymapNames; group: number } {
  const { _currentKeymap: names, _current: layout } = getKeyboardManager();
  if (names) return { names, group: layout?.groupIndex ?? 0 };
  throw new DesktopError(
    'GNOME Shell does not tell which keyboard layout is in use.',
    'Choose an input source in Settings, under Keyboard. If there is one, update Pianola.',
  );
}

/** Mutter forgets which modifiers are down. Events that are still on their way would be read with the new keymap. */
export async function setKeymap({ layouts, variants, options, model }: KeymapNames, group: number): Promise<void> {
  const { backend } = shell;
  if (backend.set_keymap) {
    if (model === undefined) backend.set_keymap(layouts, variants, options);
    else backend.set_keymap(layouts, variants, options, model);
  } else if (Meta.KeymapDescription) {
    const description = Meta.KeymapDescription.new_from_rules(model ?? null, layouts, variants, options, null, null);
    await backend.set_keymap_async(description, group, null);
    return;
  } else await backend.set_keymap_async(layouts, variants, options, model, null);
  await setGroup(group);
}

export async function setGroup(group: number): Promise<void> {
  const { backend } = shell;
  if (backend.lock_layout_group) backend.lock_layout_group(group);
  else if (backend.set_keymap_layout_group_async) await backend.set_keymap_layout_group_async(group, null);
  else await backend.set_keymap_async(backend.get_keymap_description?.(), group, null);
}
