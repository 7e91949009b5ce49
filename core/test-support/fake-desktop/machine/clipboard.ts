import { ClipboardTakenError, type ClipboardPort, type TemporaryClipboard } from '../../../ports/clipboard';
import { Emitter } from './emitter';
import type { ProgramClipboard } from './text-editing';

export class FakeClipboard implements ClipboardPort, ProgramClipboard {
  /** What has been copied last. */
  text = '';
  readonly changed = new Emitter();
  private temporary?: { text: string; wasFetched: boolean };

  copy(text: string): void {
    this.text = text;
    this.temporary = undefined;
    this.changed.emit();
  }

  fetch(): string {
    if (this.temporary) this.temporary.wasFetched = true;
    return this.temporary?.text ?? this.text;
  }

  async read(): Promise<string> {
    return this.temporary?.text ?? this.text;
  }

  async write(text: string): Promise<void> {
    this.copy(text);
  }

  async setTemporarily(text: string): Promise<TemporaryClipboard> {
    const temporary = { text, wasFetched: false };
    this.temporary = temporary;
    const checkOwnership = (): void => {
      if (this.temporary !== temporary) throw new ClipboardTakenError(temporary.wasFetched);
    };
    return {
      async deliver(paste, _window, progress) {
        checkOwnership();
        await paste();
        await progress.until(async () => {
          if (temporary.wasFetched) return true;
          checkOwnership();
          progress.note('no program has asked for the text');
          return undefined;
        });
      },
      end: async () => {
        if (this.temporary === temporary) this.temporary = undefined;
      },
    };
  }
}
