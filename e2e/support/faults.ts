import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Desktop, Programs } from './desktop';

/** This regular expression takes practically for ever on a few dozen letters and spaces. */
export const SLOW_REGEX = '/^([\\w ]+\\s?)+!$/i';
export const LONG_TITLE = 'A title that is long enough to keep a careless expression busy';

/** A program that runs `executable` bound by file permissions, which root otherwise is not. */
export function withoutRootPrivileges(desktop: Programs, executable: string): string {
  if (process.getuid!() !== 0) return executable;
  const script = desktop.newPath('.sh');
  const drop = 'setpriv --bounding-set=-dac_override --inh-caps=-dac_override';
  writeFileSync(script, `#!/bin/sh\nexec ${drop} '${executable}' "$@"\n`, { mode: 0o755 });
  return script;
}

/** Simulates a full disk for a running process: a write is truncated at the limit, and the next one fails. */
export async function limitFileSize(desktop: Desktop, pid: number, bytes: number | 'unlimited'): Promise<void> {
  await desktop.run('prlimit', `--pid=${pid}`, `--fsize=${bytes}:`);
}

export interface Process {
  pid: number;
  group: number;
  command: string;
  environment: string[];
}

/** Every living process that can be read. */
export function processes(): Process[] {
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap((name) => {
      try {
        const read = (file: string): string => readFileSync(`/proc/${name}/${file}`, 'utf8');
        const [state, , group] = read('stat').split(') ').at(-1)!.split(' ');
        if (state === 'Z') return [];
        const command = read('cmdline').replaceAll('\0', ' ');
        return [{ pid: Number(name), group: Number(group), command, environment: read('environ').split('\0') }];
      } catch {
        return [];
      }
    });
}

/** The id of one of a desktop's own programs, by a part of its command. */
export function programOf({ folder }: Desktop, part: string): number {
  const marker = `PIANOLA_PRIVATE_DESKTOP=${folder}`;
  const found = processes().find(({ command, environment }) => environment.includes(marker) && command.includes(part));
  if (!found) throw new Error(`The desktop runs no ${part}`);
  return found.pid;
}

/**
 * The surviving processes of an app that led a process group. Chromium overwrites its environment, and watchdogs leave
 * the group.
 */
export function survivorsOf(pid: number, home: string): string[] {
  return processes()
    .filter(
      (each) => each.group === pid || each.environment.includes(`PIANOLA_HOME=${home}`) || each.command.includes(home),
    )
    .map(({ command }) => command);
}

/** All that the journals of a data folder hold. */
export function journalText(home: string): string {
  const folder = join(home, 'journals');
  return readdirSync(folder)
    .map((name) => readFileSync(join(folder, name), 'utf8'))
    .join('');
}
