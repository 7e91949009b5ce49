// Opens the ports of whichever system it runs on, and runs on them the functions that a test sends.
import { connect } from 'node:net';
import { createInterface } from 'node:readline';
import { findElements } from '../../core/elements/find';
import type { ElementNode } from '../../core/model/elements/node';
import { parseChord } from '../../core/model/keys/chord';
import { WindowChanger, type WindowChange } from '../../core/targeting/window/window-change';
import type { Desktop } from '../../core/ports/desktop';
import type { InputSession } from '../../core/ports/input';
import { Progress } from '../../core/base/progress';
import { parseSelector } from '../../core/selectors/parse';
import { HotstringExpander } from '../../core/triggers/expander';
import type { WindowInfo } from '../../core/model/window';
import { openDesktop } from '../../native/platform/desktop';

const WAIT_TIMEOUT_MS = 15_000;

function toolsFor(desktop: Desktop) {
  const progress = (): Progress => new Progress(WAIT_TIMEOUT_MS, desktop.lost);
  const until = <T>(look: () => T | Promise<T>) =>
    progress().until(async () => (await look()) || undefined) as Promise<Exclude<Awaited<T>, false | undefined>>;
  const titled = (title: string): Promise<WindowInfo> =>
    until(async () => (await desktop.windows.list()).find((window) => window.title.endsWith(title)));
  let id: number | undefined;
  /** The window under test, whatever it has been renamed to. */
  const subject = async (): Promise<WindowInfo> =>
    (await desktop.windows.get((id ??= (await titled(process.argv[3]!)).id)))!;
  return {
    ...desktop,
    openDesktop,
    expander: (options: ConstructorParameters<typeof HotstringExpander>[1]) => new HotstringExpander(desktop, options),
    progress,
    until,
    titled,
    subject,
    chord: parseChord,
    pace: { before: async (): Promise<void> => undefined, after: async (): Promise<void> => undefined },
    /** For what one call leaves to the next. */
    kept: {} as Record<string, any>,
    change: async (change: WindowChange, window?: WindowInfo) =>
      new WindowChanger(desktop, window ?? (await subject()), progress()).apply(change),
    element: (selector: string, title?: string): Promise<ElementNode> =>
      until(async () => {
        const root = await desktop.accessibility.rootOf(await (title ? titled(title) : subject()));
        return (
          root !== undefined && (await findElements(desktop.accessibility, root, parseSelector(selector))).matches[0]
        );
      }),
    async withInput<T>(use: (input: InputSession) => T | Promise<T>): Promise<T> {
      const input = await desktop.input.open(() => undefined);
      try {
        return await use(input);
      } finally {
        await input.close();
      }
    },
  };
}

export type Tools = ReturnType<typeof toolsFor>;

void openDesktop().then((desktop) => {
  const tools = toolsFor(desktop);
  const socket = connect(Number(process.argv[2]), '127.0.0.1').setNoDelay();
  socket.on('error', () => undefined).on('close', () => process.exit());
  createInterface({ input: socket }).on('line', (line) => {
    const { id, source, argument } = JSON.parse(line);
    const reply = (fields: object): boolean => socket.write(`${JSON.stringify({ id, ...fields })}\n`);
    Promise.resolve()
      .then(() => new Function(`return ${source}`)()(tools, argument))
      .then(
        (result) => reply({ result }),
        ({ name, message }: Error) => reply({ error: { name, message } }),
      );
  });
});
