import Gio from 'gi://Gio';
import type GLib from 'gi://GLib';
import GObject from 'gi://GObject';
import Meta from 'gi://Meta';

/** Clipboard managers leave content that offers this type out of their history. */
const NO_HISTORY = 'x-kde-passwordManagerHint';

export interface CountingSource extends Meta.SelectionSource {
  reads: number;
}

/**
 * GJS cannot implement `read_async`, which takes a callback. So the class inherits it from Mutter's memory source. That
 * one has no content here, and so calls back at once, and `read_finish` then supplies the text.
 */
function defineClass() {
  return GObject.registerClass(
    { GTypeName: 'PianolaCountingSource' },
    class extends Meta.SelectionSourceMemory {
      declare reads: number;
      declare mimeTypes: string[];
      declare content: GLib.Bytes;

      vfunc_get_mimetypes(): string[] {
        return this.mimeTypes;
      }

      vfunc_read_finish(): Gio.MemoryInputStream {
        this.reads++;
        return Gio.MemoryInputStream.new_from_bytes(this.content);
      }
    },
  );
}

/** A type can be registered only once in a process, so it outlasts the extension's being disabled. */
let Source: ReturnType<typeof defineClass> | undefined;

/** A source of clipboard text that counts how often it has been fetched. */
export function createCountingSource(mimeTypes: string[], content: GLib.Bytes): CountingSource {
  Source ??= defineClass();
  return Object.assign(new Source(), { reads: 0, mimeTypes: [...mimeTypes, NO_HISTORY], content });
}
