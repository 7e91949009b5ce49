import { now } from '../../../core/base/async';
import type { Progress } from '../../../core/base/progress';
import { ClipboardTakenError } from '../../../core/ports/clipboard';

/**
 * How long the target program gets to paste once another process has fetched the text. That process may be the
 * program's proxy, or only a clipboard manager.
 */
const PROXY_GRACE_MS = 3000;

/** What a back end knows about the text that it has put on the clipboard. */
export interface PasteEvidence {
  /** Whether the clipboard now holds other text. A clipboard manager that takes over with the same text is harmless. */
  isReplaced(): Promise<boolean>;
  isFetchedByTarget(): boolean;
  /** Whether another process has the text, so that the target program may get it without our seeing that. */
  isFetchedByOther(): boolean;
}

/** Runs `paste`, and waits until the target program has fetched the text, or has had time to get it from a proxy. */
export async function pasteAndWait(paste: () => Promise<void>, text: PasteEvidence, progress: Progress): Promise<void> {
  if (await text.isReplaced()) throw new ClipboardTakenError(false);
  await paste();
  let graceEnd: number | undefined;
  await progress.until(async () => {
    if (text.isFetchedByTarget()) return true;
    const replaced = await text.isReplaced();
    // The program's request may have arrived during that check.
    if (text.isFetchedByTarget()) return true;
    if (replaced) throw new ClipboardTakenError(true);
    if (text.isFetchedByOther()) graceEnd ??= now() + Math.min(PROXY_GRACE_MS, progress.timeout / 2);
    if (graceEnd !== undefined && now() >= graceEnd) return true;
    progress.note('the program has not asked for the text; has it another paste shortcut?');
    return undefined;
  });
}
