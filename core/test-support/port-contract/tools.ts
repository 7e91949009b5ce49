import { findElements } from '../../elements/find';
import type { ElementNode } from '../../model/elements/node';
import { parseChord } from '../../model/keys/chord';
import { WindowChanger, type WindowChange } from '../../targeting/window/window-change';
import type { Desktop } from '../../ports/desktop';
import type { InputSession } from '../../ports/input';
import { Progress } from '../../base/progress';
import { parseSelector } from '../../selectors/parse';
import { HotstringExpander } from '../../triggers/expander';
import type { WindowInfo } from '../../model/window';

const TIMEOUT_MS = 15_000;

interface Surroundings {
  pid: number;
  subjectTitle: string;
  /** Opens the ports a second time. */
  openDesktop: () => Promise<Desktop>;
}

/** What an agent's functions are given: the ports of `desktop`, and helpers that use them. */
export function toolsFor(desktop: Desktop, { pid, subjectTitle, openDesktop }: Surroundings) {
  const progress = (): Progress => new Progress(TIMEOUT_MS, desktop.lost);
  const until = <T>(look: () => T | Promise<T>) =>
    progress().until(async () => (await look()) || undefined) as Promise<Exclude<Awaited<T>, false | undefined>>;
  const titled = (title: string): Promise<WindowInfo> =>
    until(async () => (await desktop.windows.list()).find((window) => window.title.endsWith(title)));
  let id: number | undefined;
  /** The window under test, whatever it has been renamed to. */
  const subject = async (): Promise<WindowInfo> =>
    (await desktop.windows.get((id ??= (await titled(subjectTitle)).id)))!;
  return {
    ...desktop,
    pid,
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
      const input = await desktop.input.open();
      try {
        return await use(input);
      } finally {
        await input.close();
      }
    },
  };
}

export type Tools = ReturnType<typeof toolsFor>;
