// The calls of libxkbcommon that compile a keymap and tell what its keys give.

import { DesktopError } from '../../../../core/base/errors';
import { openLibrary } from '../../../shared/fs/shared-library';

const TEXT_FORMAT = 1;
const NO_DEFAULT_INCLUDES = 1;
const DEPRESSED_MODIFIERS = 1;
/** XKB's key codes are those of Linux plus this number. */
export const XKB_CODE_OFFSET = 8;

type Handle = unknown;

function load() {
  const library = openLibrary('libxkbcommon.so.0');
  const bind = <Result = number>(prototype: string) => library.func(prototype) as (...args: unknown[]) => Result;
  return {
    context: bind<Handle>('void *xkb_context_new(int)')(NO_DEFAULT_INCLUDES),
    compile: bind<Handle>('void *xkb_keymap_new_from_string(void *, str, int, int)'),
    unrefKeymap: bind('void xkb_keymap_unref(void *)'),
    groupCount: bind('uint32_t xkb_keymap_num_layouts(void *)'),
    newState: bind<Handle>('void *xkb_state_new(void *)'),
    unrefState: bind('void xkb_state_unref(void *)'),
    setState: bind('int xkb_state_update_mask(void *, uint32_t, uint32_t, uint32_t, uint32_t, uint32_t, uint32_t)'),
    updateKey: bind('int xkb_state_update_key(void *, uint32_t, int)'),
    modifiers: bind('uint32_t xkb_state_serialize_mods(void *, int)'),
    keysym: bind('uint32_t xkb_state_key_get_one_sym(void *, uint32_t)'),
  };
}

let loaded: ReturnType<typeof load> | undefined;

/** A compiled keymap. Its methods take the key codes of Linux. */
export class CompiledKeymap {
  readonly groupCount: number;
  private readonly xkb = (loaded ??= load());
  private readonly keymap: Handle;

  constructor(text: string) {
    this.keymap = this.xkb.compile(this.xkb.context, text, TEXT_FORMAT, 0);
    if (!this.keymap) throw new DesktopError("The desktop's keyboard layout cannot be read.", 'Update libxkbcommon.');
    this.groupCount = this.xkb.groupCount(this.keymap);
  }

  /** The keysym of each key code below `count`, under the modifiers `mask`. */
  keysyms(count: number, group: number, mask: number): number[] {
    return this.withState(group, mask, (state) =>
      Array.from({ length: count }, (_, code) => this.xkb.keysym(state, code + XKB_CODE_OFFSET)),
    );
  }

  /** The modifiers that are active while a key is held down. */
  maskOf(code: number, group: number): number {
    return this.withState(group, 0, (state) => {
      this.xkb.updateKey(state, code + XKB_CODE_OFFSET, 1);
      return this.xkb.modifiers(state, DEPRESSED_MODIFIERS);
    });
  }

  dispose(): void {
    this.xkb.unrefKeymap(this.keymap);
  }

  private withState<T>(group: number, mask: number, read: (state: Handle) => T): T {
    const state = this.xkb.newState(this.keymap);
    this.xkb.setState(state, mask, 0, 0, 0, 0, group);
    const result = read(state);
    this.xkb.unrefState(state);
    return result;
  }
}
