import { promisify } from 'node:util';
import x11 from 'x11';
import type { Desktop } from '../support/desktop';
import { MASK } from '../support/keyboard';

const ASYNCHRONOUS = 1;
const CODE_OF_F1 = 67;

/** Takes Ctrl+Shift and a function key up to F10, as another program would. Returns the function that lets it go. */
export async function takeHotkey(desktop: Desktop, functionKey: number): Promise<() => void> {
  const { client, screen } = await promisify(x11.createClient)({ display: desktop.display });
  const code = CODE_OF_F1 + functionKey - 1;
  client.GrabKey(screen[0].root, 0, MASK.ctrl | MASK.shift, code, ASYNCHRONOUS, ASYNCHRONOUS);
  await new Promise((resolve) => client.GetInputFocus(resolve));
  return () => client.terminate();
}
