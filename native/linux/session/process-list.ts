import { existsSync, readFileSync, readdirSync, readlinkSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { logIgnoredError } from '../../../core/base/debug';
import type { ProcessDetails, RecentProcess } from '../../../core/ports/processes';
import type { ProcessList } from '../../shared/process/processes';
import { parseCommandLine } from './command-line';

/** /proc counts time in ticks of this length on every architecture that Node runs on. */
const TICK_MS = 10;
/** A process that hides its environment has connected to its display by this age. */
const CONNECTS_WITHIN_MS = 3000;
/** The variables that change a program's accessibility, toolkit, scale or language. No others are ever stored. */
const SETTINGS =
  /^((ACCESSIBILITY_ENABLED|GNOME_ACCESSIBILITY|QT_ACCESSIBILITY|QT_LINUX_ACCESSIBILITY_ALWAYS_ON)|SAL_USE_VCLPLUGIN|GDK_SCALE|GSK_RENDERER|QT_SCALE_FACTOR|LANG|LANGUAGE)$/;

/** Undefined if the process has ended, or is another user's. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    logIgnoredError('desktop', error);
    return undefined;
  }
}

const readText = (pid: number, name: string): string =>
  attempt(() => readFileSync(`/proc/${pid}/${name}`, 'utf8')) ?? '';
const readLink = (pid: number, name: string): string | undefined =>
  attempt(() => readlinkSync(`/proc/${pid}/${name}`).replace(/ \(deleted\)$/, ''));

/** Reads a process's environment. The result is empty for Chromium, which overwrites its own. */
function readEnvironment(pid: number): Record<string, string> {
  const entries = readText(pid, 'environ').split('\0');
  return Object.fromEntries(
    entries.flatMap((entry) => (entry.indexOf('=') > 0 ? [entry.split(/=(.*)/s, 2)] : [])),
  ) as Record<string, string>;
}

function findOnPath(name: string, folders = ''): string | undefined {
  return folders
    .split(':')
    .map((folder) => path.join(folder, name))
    .find((file) => path.isAbsolute(file) && existsSync(file));
}

/** The program as it was named, if that name still finds it from our own environment, and otherwise its path. */
function resolveProgram(name: string, executable: string, cwd: string, searchPath = process.env.PATH): string {
  const file = name.includes('/') ? path.resolve(cwd, name) : findOnPath(name, searchPath);
  // A virtual environment's Python is a link, and works only under the link's name.
  if (file === undefined || attempt(() => realpathSync(file)) !== executable) return executable;
  return file === findOnPath(name, process.env.PATH) ? name : file;
}

function bundleOf(pid: number, executable: string, env: Record<string, string>): string[] | undefined {
  const flatpak = /^\[Application\]\s+name=(.+)$/m.exec(readText(pid, 'root/.flatpak-info'))?.[1];
  if (flatpak) return ['flatpak', 'run', flatpak];
  const snap = /^\/snap\/([^/]+)\//.exec(executable)?.[1];
  if (snap) return ['snap', 'run', snap];
  return env.APPIMAGE && executable.includes('/.mount_') ? [env.APPIMAGE] : undefined;
}

function inspect(pid: number): ProcessDetails | undefined {
  const executable = readLink(pid, 'exe');
  const current = readLink(pid, 'cwd');
  if (executable === undefined || current === undefined) return undefined;
  const env = readEnvironment(pid);
  const [program = '', ...args] = parseCommandLine(readText(pid, 'cmdline'), executable, current);
  // A program may have changed directory since it started, and its relative arguments refer to the original one.
  const isLeftBehind = (arg: string): boolean =>
    existsSync(path.resolve(env.PWD ?? current, arg)) && !existsSync(path.resolve(current, arg));
  const cwd = args.some(isLeftBehind) ? env.PWD! : current;
  const descriptors = attempt(() => readdirSync(`/proc/${pid}/fd`)) ?? [];
  const settings = Object.entries(env).filter(([name, value]) => SETTINGS.test(name) && process.env[name] !== value);
  return {
    executable,
    command: [resolveProgram(program, executable, cwd, env.PATH), ...args],
    cwd: existsSync(cwd) ? cwd : undefined,
    env: Object.fromEntries(settings),
    openFiles: descriptors.flatMap((name) => readLink(pid, `fd/${name}`) ?? []).filter((file) => file.startsWith('/')),
    bundle: bundleOf(pid, executable, env),
  };
}

/** The environment variable that names the display. */
type DisplayVariable = 'DISPLAY' | 'WAYLAND_DISPLAY';

/** An X display's name may end in a screen, and a Wayland display's name is relative to the runtime folder. */
function displayIn(env: NodeJS.ProcessEnv, variable: DisplayVariable): string {
  const name = env[variable] ?? '';
  return variable === 'DISPLAY' ? name.replace(/\.\d+$/, '') : path.resolve(env.XDG_RUNTIME_DIR ?? '/', name);
}

function startedWithin(ms: number, variable: DisplayVariable, clients: number[]): RecentProcess[] {
  const uptime = 1000 * parseFloat(readFileSync('/proc/uptime', 'utf8'));
  const found: RecentProcess[] = [];
  for (const pid of readdirSync('/proc').map(Number).filter(Number.isInteger)) {
    const fields = readText(pid, 'stat').split(') ').at(-1)!.split(' ');
    const age = uptime - TICK_MS * Number(fields[19]);
    const executable = age <= ms ? readLink(pid, 'exe') : undefined;
    if (executable === undefined) continue;
    const env = readEnvironment(pid);
    const isHere =
      env.PATH === undefined
        ? clients.includes(pid) || age < CONNECTS_WITHIN_MS
        : displayIn(env, variable) === displayIn(process.env, variable);
    if (!isHere) continue;
    const command = parseCommandLine(readText(pid, 'cmdline'), executable, readLink(pid, 'cwd') ?? '/');
    found.push({ pid, parent: Number(fields[1]), command, bundle: bundleOf(pid, executable, env) });
  }
  return found;
}

/** Lists the processes on our display. `readClients` gives those that the display knows to be connected to it. */
export function createProcessList(variable: DisplayVariable, readClients: () => Promise<number[]>): ProcessList {
  return {
    inspect: async (pid) => inspect(pid),
    startedWithin: async (ms) => startedWithin(ms, variable, await readClients()),
  };
}
