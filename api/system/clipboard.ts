import { checkedStep } from '../runtime/call';
import { enqueue, playStep } from '../runtime/chain';
import type { WaitOptions } from '../runtime/options';
import { memory } from '../runtime/script-player';

/** Clipboard calls are queued in order with those of `mouse` and `keyboard`. To paste, see `keyboard.paste`. */
export const clipboard = {
  /** Polls until the clipboard's text matches. */
  expect: (text: string | RegExp, options?: WaitOptions): Promise<void> =>
    playStep({ do: 'expect', clipboard: text }, options),

  /** Returns the clipboard's text, or an empty string if it holds none. */
  get(options?: WaitOptions): Promise<string> {
    return enqueue(options, (call) =>
      memory.variables.capture((variable) =>
        call.withInput(() => call.play({ do: 'read', from: 'clipboard', variable })),
      ),
    );
  },

  /** Copies text to the clipboard. The text stays there after the script ends. */
  set(text: string, options?: WaitOptions): Promise<void> {
    return enqueue(options, async (call) => {
      const step = await checkedStep({ do: 'copy', text });
      await call.withInput(() => call.play(step));
    });
  },
};
