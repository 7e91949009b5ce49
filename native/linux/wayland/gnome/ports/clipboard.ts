import type { ClipboardPort, TemporaryClipboard } from '../../../../../core/ports/clipboard';
import type { WindowsPort } from '../../../../../core/ports/windows';
import { pasteAndWait } from '../../../../shared/desktop/paste';
import type { ShellClient } from '../client/client';
import type { ShellPorts } from './shell-ports';

function temporaryClipboard(shell: ShellClient, windows: WindowsPort, text: string): TemporaryClipboard {
  return {
    async deliver(paste, window, progress) {
      let state = await shell.call('clipboard.temporaryState');
      // Mutter keeps its own copy of whatever is copied, so the reads before the paste do not count.
      let readsBefore = Infinity;
      const evidence = {
        async isReplaced() {
          state = await shell.call('clipboard.temporaryState');
          return !state.isOwner && (await shell.call('clipboard.read')) !== text;
        },
        // Mutter does not tell who fetched the text, but it offers it only to the program that has the focus.
        isFetchedByTarget: () => (state.reads ?? 0) > readsBefore,
        isFetchedByOther: () => !state.isOwner || state.reads === undefined,
      };
      const countAndPaste = async (): Promise<void> => {
        readsBefore = state.reads ?? 0;
        await paste();
      };
      await pasteAndWait(countAndPaste, evidence, progress);
      // A browser's page fetches the text more than once.
      if (window !== undefined) await windows.waitForInputIdle(window, progress);
    },
    async end() {
      // The extension has restored the clipboard for a connection that has ended.
      if (!shell.lost.aborted) await shell.call('clipboard.restore');
    },
  };
}

export const clipboardPorts: ShellPorts = (shell, { windows }) => {
  const clipboard: ClipboardPort = {
    read: () => shell.call('clipboard.read'),
    write: (text) => shell.call('clipboard.write', { text }),
    async setTemporarily(text) {
      await shell.call('clipboard.setTemporarily', { text });
      return temporaryClipboard(shell, windows, text);
    },
  };
  return { parts: { clipboard }, permissions: { clipboard: 'play' } };
};
