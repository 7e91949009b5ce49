import GLib from 'gi://GLib';
import Gio from 'gi://Gio';
import { EXTRA_KEYS, type ExtraKeys, type KeyboardState, type KeymapNames } from '../../../protocol/input';
import { shell } from '../../frame/shell';
import { setGroup, setKeymap, userKeymap } from './backend-keymap';
import { PROBE_KEY, type Devices, type Holder } from './devices';
import { PlayFailure } from './played-events';

/** X11 programs cannot have more groups. */
const MAX_GROUPS = 4;
const CAPS_LOCK_MASK = 1 << 1;
const NUM_LOCK_MASK = 1 << 4;
const VOID_SYMBOL = 0xffffff;
/** A layout's name is a path from XKB's folder of symbols. This prefix leads from any such folder to the root. */
const TO_ROOT = '../'.repeat(12);

/**
 * CapsLock chooses the second level of these keys. GTK on X11 makes a capital all the same, unless the first level has
 * another symbol.
 */
function symbolsFile({ keysyms, isForCapsLock }: ExtraKeys): string {
  const line = (name: string, keysym: number): string => {
    const levels = [isForCapsLock ? VOID_SYMBOL : keysym, keysym, keysym, keysym];
    const symbols = levels.map((each) => `0x${(each >>> 0).toString(16)}`).join(', ');
    return `  key <${name}> { type[Group1] = "FOUR_LEVEL_ALPHABETIC", [ ${symbols} ] };\n`;
  };
  const keys = EXTRA_KEYS.map(({ name }, index) => line(name, keysyms[index] || VOID_SYMBOL)).join('');
  return `default xkb_symbols "basic" {\n  name[Group1] = "Pianola";\n${keys}${line(PROBE_KEY.name, VOID_SYMBOL)}};\n`;
}

/** The file has no name by the time it is written, because its characters may be those of a secret. */
function openNamelessFile(text: string): number {
  const [fd, path] = GLib.file_open_tmp('pianola-XXXXXX');
  GLib.unlink(path);
  const stream = Gio.File.new_for_path(`/proc/self/fd/${fd}`).append_to(0, null);
  stream.write_all(new TextEncoder().encode(text), null);
  stream.close(null);
  return fd;
}

/**
 * Switches between the keymap's groups, and adds the extra layout to it as a last group. The user's own groups keep
 * their places, so the keyboard works as usual meanwhile. Mutter drops a keysym that its keymap lacks, and committed
 * text overtakes keys and does not reach X11 programs, so this is the one way that is exact in every window.
 */
export class Keymap {
  private extra?: { holder: Holder; base: KeymapNames; group: number; fd: number };
  /** Set while another group than the user's is active. */
  private isSwitched = false;
  private version = 0;
  private loads = 0;
  private fingerprint = '';

  constructor(private readonly devices: Devices) {}

  read(holder: Holder): KeyboardState {
    const { names, group } = userKeymap();
    if (this.extra && this.extra.base !== names) this.forgetExtra();
    const [, , mask] = shell.get_pointer();
    const locks = { capsLock: (mask & CAPS_LOCK_MASK) !== 0, numLock: (mask & NUM_LOCK_MASK) !== 0 };
    const fingerprint = JSON.stringify([names, locks, this.extra && this.loads]);
    if (fingerprint !== this.fingerprint) this.version++;
    this.fingerprint = fingerprint;
    const extraGroup = this.extra?.holder === holder ? this.extra.group : undefined;
    return { version: this.version, names, group, ...locks, extraGroup };
  }

  /** Call this and the other changes only while no event is on its way. */
  async switchTo(group: number): Promise<void> {
    const isUsers = group === userKeymap().group;
    if (isUsers && !this.isSwitched) return;
    this.isSwitched = !isUsers;
    await setGroup(group);
  }

  async switchBack(): Promise<void> {
    if (this.isSwitched) await this.switchTo(userKeymap().group);
  }

  async loadExtra(holder: Holder, keys: ExtraKeys): Promise<void> {
    const { devices } = this;
    const { names, group: userGroup } = userKeymap();
    // With four groups, the last is one that the Shell adds for the locale, and that the user cannot choose.
    const layouts = names.layouts.split(',').slice(0, MAX_GROUPS - 1);
    const variants = layouts.map((_, index) => names.variants.split(',')[index] ?? '');
    const fd = openNamelessFile(symbolsFile(keys));
    this.forgetExtra();
    this.extra = { holder, base: names, group: layouts.length, fd };
    this.loads++;
    const extended = {
      ...names,
      layouts: [...layouts, `${TO_ROOT}proc/self/fd/${fd}`].join(','),
      variants: [...variants, ''].join(','),
    };
    await devices.withKeysLifted(async () => {
      await setKeymap(extended, userGroup);
      await this.switchTo(layouts.length);
      try {
        // Mutter only logs a keymap that it cannot compile.
        await devices.probe(VOID_SYMBOL);
      } catch (error) {
        await this.unloadExtra();
        if (!(error instanceof PlayFailure)) throw error;
        throw new PlayFailure('a character is not on the keyboard layout, and GNOME did not let Pianola add it');
      } finally {
        await this.switchBack();
      }
    });
  }

  /** Puts the user's keymap back, if the extra layout is that of `holder`, or of anyone. */
  async unloadExtra(holder?: Holder): Promise<void> {
    if (!this.extra || (holder && this.extra.holder !== holder)) return this.switchBack();
    const { names, group } = userKeymap();
    this.forgetExtra();
    this.isSwitched = false;
    await setKeymap(names, group);
  }

  private forgetExtra(): void {
    if (this.extra) GLib.close(this.extra.fd);
    this.extra = undefined;
  }
}
