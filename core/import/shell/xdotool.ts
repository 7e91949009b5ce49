import { InputError } from '../../base/errors';
import { quote } from '../../base/text/format';
import { MAX_COMMAND_LENGTH, commandTooLong, linesOf } from '../lines';
import type { Reading } from '../problem';
import { checkScriptLength } from '../script/budget';
import { lowerShell, type ShellOptions as Options } from './script';
import type { Shell } from './shell';
import type { Chain } from './xdotool-commands';
import { callsTool } from './xdotool-names';
import { runScriptLine, scriptChain } from './xdotool-script';
import { runXteCommand } from './xte';

/** Tells a shell script from a file of one tool's commands. A "#!" line decides, and else a call of either tool. */
function isShellScript(text: string): boolean {
  let isShell = false;
  for (const [content, line] of linesOf(text)) {
    if (content.length > MAX_COMMAND_LENGTH) throw commandTooLong(line);
    isShell ||= callsTool(content);
  }
  const [first] = /^#!.*/.exec(text.trimStart()) ?? [];
  if (first === undefined) return isShell;
  if (/\b(xdotool|xte)\b/.test(first)) return false;
  if (/\b(python|perl|ruby|node|php|lua|fish|t?csh|expect|tclsh|scala)/.test(first))
    throw new InputError(`line 1: only scripts for sh and bash are imported, and this one starts with ${quote(first)}`);
  return true;
}

function read(text: string, options: Options, lower: (shell: Shell, line: string) => void): Reading {
  checkScriptLength(text);
  if (isShellScript(text)) return lowerShell(text, options);
  const lines = text
    .split('\n')
    .flatMap((content, i) =>
      /^\s*(#|$)/.test(content)
        ? []
        : { source: { line: i + 1, text: content.trim() }, lower: (shell: Shell) => lower(shell, content) },
    );
  return lowerShell('', options, lines);
}

/** Reads a script for xdotool's script mode, or a shell script. */
export function readXdotool(text: string, options: Options): Reading {
  // The file has no loops or conditions, so each line is lowered once.
  let chain: Chain | undefined;
  return read(text, options, (shell, line) => runScriptLine(shell, (chain ??= scriptChain(shell, text)), line));
}

/** Reads a file of commands for xte, or a shell script. */
export const readXte = (text: string, options: Options): Reading => read(text, options, runXteCommand);
