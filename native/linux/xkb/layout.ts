// Compiles a keymap from the names by which a Wayland compositor knows it, and finds symbols on it.

import { DesktopError } from '../../../core/base/errors';
import { symbolOfKeysym, type KeySymbol } from './keysyms';
import { keysymOfName, openXkbCommon } from './xkbcommon';

const LOG_CRITICAL = 10;
const LOCK_INDEX = 1;
const NUM_LOCK_INDEX = 4;
const KEY_DOWN = 1;

const range = (first: number, last: number): number[] => Array.from({ length: last - first + 1 }, (_, i) => first + i);
/** X11 has no higher key codes. Those of real keys come before 92, which XKB reserves for the third level. */
const ALL_CODES = [...range(9, 91), ...range(93, 255), 92];
/** The main block of the keyboard. Programs treat the keypad's and the media keys' characters differently. */
const CHARACTER_CODES = new Set([...range(10, 61), 65, 94, 97, 132]);

type Handle = unknown;

function load() {
  const library = openXkbCommon();
  const bind = <Signature>(prototype: string): Signature => library.func(prototype) as Signature;
  type Call<Result> = (subject: Handle, ...numbers: number[]) => Result;
  const context = bind<(flags: 0) => Handle>('void *xkb_context_new(int)')(0);
  bind<Call<void>>('void xkb_context_set_log_level(void *, int)')(context, LOG_CRITICAL);
  return {
    context,
    // A struct xkb_rule_names is five strings in a row.
    newKeymap: bind<(context: Handle, names: string[], flags: 0) => Handle>(
      'void *xkb_keymap_new_from_names(void *, const char **, int)',
    ),
    countGroups: bind<Call<number>>('uint32_t xkb_keymap_num_layouts(void *)'),
    newState: bind<Call<Handle>>('void *xkb_state_new(void *)'),
    freeState: bind<Call<void>>('void xkb_state_unref(void *)'),
    updateMask: bind<Call<number>>(`int xkb_state_update_mask(void *${', uint32_t'.repeat(6)})`),
    updateKey: bind<Call<number>>('int xkb_state_update_key(void *, uint32_t, int)'),
    keysym: bind<Call<number>>('uint32_t xkb_state_key_get_one_sym(void *, uint32_t)'),
    isConsumed: bind<Call<number>>('int xkb_state_mod_index_is_consumed(void *, uint32_t, uint32_t)'),
  };
}

let loaded: ReturnType<typeof load> | undefined;
const xkb = (): ReturnType<typeof load> => (loaded ??= load());

/** As for setxkbmap. Each but the model is a list with commas. */
export interface LayoutNames {
  layouts: string;
  variants: string;
  options: string;
  model?: string;
}

export interface Locks {
  group: number;
  capsLock: boolean;
  numLock: boolean;
}

/** How to get a symbol: press the key `code` in `group`, while the keys `holds` are down. */
export interface Stroke {
  group: number;
  code: number;
  holds: number[];
  keysym: number;
}

const compiled = new Map<string, Layout>();

export class Layout {
  readonly groupCount: number;
  private readonly tables = new Map<string, Map<KeySymbol, Stroke>>();

  private constructor(private readonly keymap: Handle) {
    this.groupCount = xkb().countGroups(keymap);
  }

  /** Compiling takes about 10 ms, so each keymap is kept. */
  static of({ layouts, variants, options, model }: LayoutNames): Layout {
    const names = ['evdev', model || 'pc105', layouts, variants, options];
    const id = names.join('\n');
    if (!compiled.has(id)) {
      const keymap = xkb().newKeymap(xkb().context, names, 0);
      if (!keymap) {
        const lack = `The keyboard layout "${layouts}" could not be read.`;
        throw new DesktopError(lack, 'Install the layouts: sudo apt-get install xkb-data');
      }
      compiled.set(id, new Layout(keymap));
    }
    return compiled.get(id)!;
  }

  /** The keysym that a key gives while the keys `holds` are down, or 0. */
  keysymAt(code: number, locks: Locks, holds: number[] = []): number {
    return this.withState(locks, holds, (state) => xkb().keysym(state, code));
  }

  /** Finds a symbol in one group. Only characters are looked for with Shift or AltGr, which would alter other keys. */
  find(symbol: KeySymbol, locks: Locks): Stroke | undefined {
    const id = `${locks.group} ${locks.capsLock} ${locks.numLock}`;
    if (!this.tables.has(id)) this.tables.set(id, this.listStrokes(locks));
    return this.tables.get(id)!.get(symbol);
  }

  private listStrokes(locks: Locks): Map<KeySymbol, Stroke> {
    const table = new Map<KeySymbol, Stroke>();
    const add = (codes: Iterable<number>, holds: number[]): void =>
      this.withState(locks, holds, (state) => {
        for (const code of codes) {
          const keysym = xkb().keysym(state, code);
          const symbol = keysym && symbolOfKeysym(keysym);
          const isUsable =
            typeof symbol === 'string'
              ? CHARACTER_CODES.has(code) && !(locks.capsLock && hasUncertainCase(state, code, symbol))
              : symbol !== 0 && holds.length === 0;
          // The key beside the left Shift is missing on many keyboards, so its characters are taken from any other.
          const isBetter = !table.has(symbol) || table.get(symbol)!.code === 94;
          if (isUsable && isBetter) table.set(symbol, { group: locks.group, code, holds, keysym });
        }
      });
    add(ALL_CODES, []);
    const [shift, altGr] = ['Shift_L', 'ISO_Level3_Shift'].map((name) => table.get(keysymOfName(name))?.code);
    if (shift) add(CHARACTER_CODES, [shift]);
    if (altGr) add(CHARACTER_CODES, [altGr]);
    if (shift && altGr) add(CHARACTER_CODES, [altGr, shift]);
    return table;
  }

  private withState<Value>({ group, capsLock, numLock }: Locks, holds: number[], use: (state: Handle) => Value): Value {
    const state = xkb().newState(this.keymap);
    try {
      const locked = (Number(capsLock) << LOCK_INDEX) | (Number(numLock) << NUM_LOCK_INDEX);
      xkb().updateMask(state, 0, 0, locked, 0, 0, group);
      for (const code of holds) xkb().updateKey(state, code, KEY_DOWN);
      return use(state);
    } finally {
      xkb().freeState(state);
    }
  }
}

/** Where a key's own levels ignore CapsLock, each toolkit decides for itself whether to make a capital. */
function hasUncertainCase(state: Handle, code: number, character: string): boolean {
  return character.toUpperCase() !== character.toLowerCase() && xkb().isConsumed(state, code, LOCK_INDEX) !== 1;
}
