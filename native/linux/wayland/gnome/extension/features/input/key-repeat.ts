import GLib from 'gi://GLib';
import Gio from 'gi://Gio';
import type { Scope } from '../../frame/scope';

/** A raw recording holds each of its keys for a moment, and should not change the setting for each. */
const RESUME_DELAY_MS = 1000;

/**
 * Keeps held keys from repeating. On Wayland each program repeats keys itself, as the user's setting says, so that
 * setting is switched off. A file marks this, so that the setting comes back even if the Shell ends meanwhile.
 */
export class KeyRepeat {
  private readonly settings = new Gio.Settings({ schema_id: 'org.gnome.desktop.peripherals.keyboard' });
  private readonly mark = `${GLib.get_user_cache_dir()}/pianola-key-repeat-off`;
  private isStopped = GLib.file_test(this.mark, GLib.FileTest.EXISTS);
  private cancelResume?: () => void;

  constructor(private readonly scope: Scope) {
    this.resume();
    scope.add(() => this.resume());
  }

  stop(): void {
    this.cancelResume?.();
    if (!this.settings.get_boolean('repeat')) return;
    GLib.mkdir_with_parents(GLib.get_user_cache_dir(), 0o700);
    Gio.File.new_for_path(this.mark).append_to(0, null).close(null);
    this.isStopped = true;
    this.settings.set_boolean('repeat', false);
  }

  resumeSoon(): void {
    this.cancelResume?.();
    if (this.isStopped) this.cancelResume = this.scope.timeout(RESUME_DELAY_MS, () => this.resume());
  }

  resume(): void {
    this.cancelResume?.();
    if (!this.isStopped) return;
    this.isStopped = false;
    this.settings.set_boolean('repeat', true);
    GLib.unlink(this.mark);
  }
}
