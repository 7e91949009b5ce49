import { SMTO_ERRORONEXIT } from './constants';
import { addressOf, type Handle } from './library';
import { handleAt } from './structures';
import { user32 } from './user32';

/** Windows copies the buffer of a standard message to and from the other process. */
type Parameter = number | Buffer;

export interface Message {
  id: number;
  wParam?: number;
  lParam?: Parameter;
}

/** Prevents a message's buffer from being garbage-collected while Windows holds only its address. */
const inFlight = new Set<Message>();

function argumentsOf(window: Handle, { id, wParam = 0, lParam = 0 }: Message, timeout: number, result: Buffer) {
  const data = typeof lParam === 'number' ? lParam : addressOf(lParam);
  // SMTO_ABORTIFHUNG is not used: it fails at once for a hung window, and that failure could be taken for a reply.
  return [window, id, wParam, data, SMTO_ERRORONEXIT, timeout, result] as const;
}

/** Sends a message and blocks until the reply. Returns undefined if the window is gone, hangs or denies access. */
export function send(window: Handle, message: Message, timeout: number): number | undefined {
  const result = Buffer.alloc(8);
  inFlight.add(message);
  const answered = user32.SendMessageTimeoutW(...argumentsOf(window, message, timeout, result));
  inFlight.delete(message);
  return answered ? handleAt(result, 0) : undefined;
}

/** Like `send`, but on a pool thread, so that this thread can still handle Escape. */
export async function sendAsync(window: Handle, message: Message, timeout: number): Promise<number | undefined> {
  const result = Buffer.alloc(8);
  inFlight.add(message);
  const answered = await user32.async.SendMessageTimeoutW(...argumentsOf(window, message, timeout, result));
  inFlight.delete(message);
  return answered ? handleAt(result, 0) : undefined;
}

export const MSG_SIZE = 48;

/** MSG: hwnd at 0, message at 8, wParam at 16, lParam at 24, time at 32. */
export const readMessage = (message: Buffer): { id: number; wParam: number; time: number } => ({
  id: message.readUInt32LE(8),
  wParam: handleAt(message, 16),
  time: message.readUInt32LE(32),
});
