import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Desktop } from '../support/desktop';

/**
 * Every password in these tests has these words between its special characters. Escaping never changes a letter, so a
 * search for the words finds a password however it was quoted, even if only a part of it leaked.
 */
export const WORDS = ['qzjwv', 'kxvqz'] as const;
/** Adding a little to the PIN leaves its first digits. */
export const PIN = '90817263500';
const LEAK = new RegExp(`(${[...WORDS, PIN.slice(0, 8)].join('|')}).{0,40}`, 'gi');

/** Each leak, with some of the text around it. */
export const leaksIn = (...texts: string[]): string[] =>
  texts.flatMap((text) =>
    [...text.matchAll(LEAK)].map(({ 0: found, index }) => text.slice(Math.max(0, index - 80), index) + found),
  );

/** The text of every file in a folder and below it, apart from pictures. */
export function textsIn(folder: string): string[] {
  return (existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [])
    .map((name) => join(folder, name))
    .filter((file) => statSync(file).isFile() && !file.endsWith('.png'))
    .map((file) => readFileSync(file, 'utf8'));
}

/** The processes whose environment names the desktop's folder, and whether each was started with a secret. */
export function processesOn({ folder }: Desktop): { pid: number; command: string; hasSecret: boolean }[] {
  return readdirSync('/proc').flatMap((pid) => {
    try {
      const read = (name: string): string => readFileSync(`/proc/${Number(pid)}/${name}`, 'utf8');
      const environment = read('environ');
      if (!environment.includes(`=${folder}/`)) return [];
      const command = read('cmdline').replaceAll('\0', ' ');
      return [{ pid: Number(pid), command, hasSecret: environment.includes('PIANOLA_SECRET_') }];
    } catch {
      // It is no process, or has just ended.
      return [];
    }
  });
}
