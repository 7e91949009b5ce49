// sway cannot list its key bindings, so the user's are read from the configuration.
import { readFileSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { logIgnoredError } from '../../../../../core/base/debug';
import { keysymOfName } from '../../../xkb/xkbcommon';
import type { SwayIpc } from './ipc';

/** The modifiers in sway's words and in alphabetical order, then a keysym in hex or a key code: `control+mod1+0x61`. */
export type Combination = string;

const MODIFIER_ALIASES: Record<string, string> = { ctrl: 'control', alt: 'mod1', super: 'mod4' };

/** Returns the files that an `include` names, each as its path and its text. */
export type IncludeReader = (pattern: string, from: string) => [string, string][];

function combinationOf(command: string, keys: string): Combination {
  const parts = keys.split('+');
  const key = parts.pop()!;
  const modifiers = parts.map((part) => MODIFIER_ALIASES[part.toLowerCase()] ?? part.toLowerCase()).sort();
  // sway ignores the case of a keysym's name.
  const small = key.toLowerCase();
  const keysym = keysymOfName(small) || keysymOfName(key) || keysymOfName(key.charAt(0).toUpperCase() + small.slice(1));
  return [...modifiers, command.endsWith('code') ? key : `0x${keysym.toString(16)}`].join('+');
}

/** The lines of a file as words, with the words of the blocks around each line in front of its own. */
function* commandsIn(text: string): Generator<string[]> {
  const blocks: string[][] = [];
  for (const line of text
    .replace(/\\\n/g, '')
    .replace(/\n\s*\{\s*$/gm, ' {')
    .split('\n')) {
    const words = line.trim().split(/\s+/);
    if (words[0]!.startsWith('#') || words[0] === '') continue;
    if (words.at(-1) === '{') blocks.push(words.slice(0, -1));
    else if (words[0] === '}') blocks.pop();
    else yield [...blocks.flat(), ...words];
  }
}

/** The key combinations that a configuration binds in the default mode. */
export function combinationsIn(file: string, text: string, readIncluded: IncludeReader): Set<Combination> {
  const combinations = new Set<Combination>();
  const variables = new Map<string, string>();
  const seen = new Set([file]);
  function expand(word: string): string {
    const longestFirst = [...variables].sort(([a], [b]) => b.length - a.length);
    return longestFirst.reduce((result, [name, value]) => result.split(name).join(value), word).replace(/["']/g, '');
  }
  function read(from: string, source: string): void {
    for (const words of commandsIn(source)) {
      const isInDefaultMode = words[0] === 'mode' && expand(words[1] ?? '') === 'default';
      const [command = '', ...rest] = words.slice(isInDefaultMode ? 2 : 0);
      if (command === 'set' && rest[0]?.startsWith('$')) variables.set(rest[0], expand(rest.slice(1).join(' ')));
      if (command === 'include') {
        for (const [included, content] of readIncluded(expand(rest.join(' ')), from)) {
          if (seen.has(included)) continue;
          seen.add(included);
          read(included, content);
        }
      }
      if (!/^(un)?bind(sym|code)$/.test(command)) continue;
      const keys = expand(rest.join(' '))
        .split(' ')
        .find((word) => !word.startsWith('--'));
      if (keys) combinations[command.startsWith('un') ? 'delete' : 'add'](combinationOf(command, keys));
    }
  }
  read(file, text);
  return combinations;
}

/** Understands `~`, environment variables, and `*` in the file's name. sway also runs commands, which we do not. */
const readFromDisk: IncludeReader = (pattern, from) => {
  const expanded = pattern
    .replace(/^~/, () => homedir())
    .replace(/\$\{?(\w+)\}?/g, (_, name: string) => process.env[name] ?? '');
  const { dir, base } = path.parse(path.resolve(path.dirname(from), expanded));
  const wanted = new RegExp(`^${base.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.*')}$`);
  try {
    return readdirSync(dir, { withFileTypes: true })
      .filter((entry) => !entry.isDirectory() && wanted.test(entry.name))
      .map(({ name }) => path.join(dir, name))
      .sort()
      .map((file) => [file, readFileSync(file, 'utf8')]);
  } catch (error) {
    logIgnoredError('desktop', error);
    return [];
  }
};

export async function readUserCombinations(sway: SwayIpc): Promise<Set<Combination>> {
  const [{ loaded_config_file_name: file }, { config }] = await Promise.all([
    sway.request<{ loaded_config_file_name: string }>('version'),
    sway.request<{ config: string }>('config'),
  ]);
  return combinationsIn(file, config, readFromDisk);
}
