import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { system } from '../../native/platform/system';
import { backUp } from '../../native/shared/storage/backups';
import { programs, windows, type Command, type LaunchOptions, type Window, type WindowFilter } from '../index';
import { onEnd } from './lifetime';
import { untilPassing } from './retrying';

/** How long a program has to exit after SIGTERM before it is killed. */
const GRACE_MS = 2000;

/** A resource that a test needs. It is created once, on first use. */
export interface Fixture<T> {
  /** @internal */
  get(): Promise<T>;
  /** Never set. This field only carries the type. */
  readonly value?: T;
}

type Values<Fixtures> = { -readonly [I in keyof Fixtures]: Fixtures[I] extends Fixture<infer T> ? T : never };
type AddTeardown = (teardown: () => unknown) => void;

/** Creates these fixtures and their dependencies in order, and returns their values. */
export async function needs<const Fixtures extends readonly Fixture<unknown>[]>(
  ...wanted: Fixtures
): Promise<Values<Fixtures>> {
  const values: unknown[] = [];
  for (const each of wanted) values.push(await each.get());
  return values as Values<Fixtures>;
}

/** Defines a fixture. `make` receives `later`, which registers a teardown, and the values of the dependencies. */
export function fixture<T, const Fixtures extends readonly Fixture<unknown>[]>(
  dependsOn: Fixtures,
  make: (later: AddTeardown, ...values: Values<Fixtures>) => T | Promise<T>,
): Fixture<T> {
  let made: Promise<T> | undefined;
  return { get: () => (made ??= needs(...dependsOn).then((values) => make(onEnd, ...values))) };
}

/** Ready-made fixtures. */
export const fixtures = {
  /** A new, empty folder. */
  folder: (): Fixture<string> =>
    fixture([], async (later) => {
      const folder = await mkdtemp(path.join(tmpdir(), 'pianola-fixture-'));
      later(() => rm(folder, { recursive: true, force: true }));
      return folder;
    }),

  /** A file with this content, inside the folder fixture `within` if given. An existing file is restored afterwards. */
  file: (
    name: string,
    content: string | Uint8Array = '',
    { within }: { within?: Fixture<string> } = {},
  ): Fixture<string> =>
    fixture(within ? [within] : [], async (later, folder = '') => {
      const file = path.resolve(folder, name);
      const before = await readFile(file).catch((error: NodeJS.ErrnoException) =>
        error.code === 'ENOENT' ? undefined : Promise.reject(error),
      );
      // Keep a backup on disk, because a test that is killed cannot restore the file.
      if (before) await backUp(file);
      const newFolder = await mkdir(path.dirname(file), { recursive: true });
      later(() => (before ? writeFile(file, before) : rm(newFolder ?? file, { recursive: true, force: true })));
      await writeFile(file, content);
      return file;
    }),

  /**
   * A running program. The value is its first window that matches `window`, by default any window of the process. Any
   * word of the command may be a fixture.
   */
  program(
    command: readonly (string | Fixture<string>)[] | Exclude<Command, readonly string[]>,
    options: LaunchOptions & { window?: string | RegExp | WindowFilter } = {},
  ): Fixture<Window> {
    const words = 'shell' in command ? [] : command;
    return fixture(
      words.filter((word) => typeof word !== 'string'),
      async (later, ...values) => {
        const { pid } = await programs.launch(
          'shell' in command ? command : words.map((word) => (typeof word === 'string' ? word : values.shift()!)),
          options,
        );
        const kill = (): void => {
          system.signalTree(pid, 'SIGKILL');
        };
        process.once('exit', kill);
        later(async () => {
          system.signalTree(pid, 'SIGTERM');
          await untilPassing(() => ({ ok: !system.signalTree(pid, 0) }), { timeout: GRACE_MS });
          process.off('exit', kill);
          kill();
        });
        return (await windows.find(options.window ?? { pid })).activate();
      },
    );
  },
};
