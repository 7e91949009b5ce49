// Run and RunWait.

import type { TextValue } from '../../macro/fields';
import type { Builtin } from '../script/language';
import type { Lowering } from '../script/lowering';
import { join } from '../script/operators';
import { isObject, textValueOf, type Computed } from '../script/values';
import { SkippedLineError } from '../unread';
import { pathOf } from './files';
import { readRunTarget } from './run-target';
import { COMPUTED, isBlank, outputOf, piecesIn, versionOf, wordOf, type Builtins } from './values';

const ADDRESS = /^([a-z][\w+.-]+:|www\.)/i;

const AS_PROGRAM = 'a program with arguments. If it names one file, put quotes around the whole name';
const AS_FILE = 'the name of one file or folder. If it is a program with arguments, put quotes around the program';

const noteGuess = (reading: string, lowering: Lowering): void =>
  lowering.note(`Line ${lowering.source.line} is taken as ${reading}, and import again.`);

/** The program and its arguments. Gives nothing for a document or a folder. */
function commandOf(line: string, lowering: Lowering): string[] | undefined {
  const { command, isGuess } = readRunTarget(line);
  if (isGuess) noteGuess(command ? AS_PROGRAM : AS_FILE, lowering);
  return command;
}

/** A known program with computed arguments. Each computed piece stays inside its argument. */
function computedCommand(pieces: (string | Computed)[], lowering: Lowering): TextValue[] {
  const values = pieces.filter((piece) => typeof piece !== 'string');
  const line = pieces.map((piece) => (typeof piece === 'string' ? piece.replaceAll(COMPUTED, '') : COMPUTED)).join('');
  const words = commandOf(line.trim(), lowering);
  if (!words || words[0]!.includes(COMPUTED) || /\b(cmd|powershell|pwsh|[wc]script|bash|wsl)(\.exe)?$/i.test(words[0]!))
    throw new SkippedLineError('the command must be known before the macro plays');
  lowering.note("A value in a program's arguments stays one argument, even if it has spaces or quotes.");
  return words.map((word) =>
    textValueOf(join(word.split(COMPUTED).flatMap((piece, i) => (i === 0 ? [piece] : [values.shift()!, piece])))),
  );
}

const running =
  (waits: boolean): Builtin =>
  ([target, folder, options], lowering) => {
    if (isObject(target, 'path')) {
      const path = pathOf(target, lowering);
      const { command, isGuess } = typeof path === 'string' ? readRunTarget(path) : {};
      if (waits || typeof path !== 'string' || (command && !isGuess))
        throw new SkippedLineError('the full path of the program is not known');
      if (isGuess) noteGuess(AS_FILE, lowering);
      return lowering.step({ do: 'open', path });
    }
    const text = outputOf(target, lowering);
    const [start] = piecesIn(text);
    const line = typeof text === 'string' ? text.trim() : undefined;
    if (/^(\*|(properties|find|explore|edit|print|open)\s|::)/i.test(line ?? ''))
      throw new SkippedLineError('the verbs and special folders of Windows are not imported');
    if (/min|max|hide/.test(wordOf(options)))
      lowering.note('Programs start in a normal window, whatever Run asked for.');
    const isAddress = typeof start === 'string' && ADDRESS.test(start.trim());
    const command = isAddress
      ? undefined
      : line === undefined
        ? computedCommand(piecesIn(text), lowering)
        : commandOf(line, lowering);
    if (!command && waits) throw new SkippedLineError('waiting for a document to be closed is not imported');
    if (!command) {
      const path = line?.replace(/^"(.*)"$/, '$1').replace(/^www\./i, 'http://$&');
      lowering.step({ do: 'open', path: path ?? textValueOf(text) });
    } else {
      const fields = { command, ...(isBlank(folder) ? {} : { cwd: textValueOf(outputOf(folder, lowering)) }) };
      if (waits) {
        const code = lowering.store('exit code', 'number', (exitVariable) => ({ do: 'run', ...fields, exitVariable }));
        if (versionOf(lowering) === 1) lowering.set('errorlevel', code);
        return code;
      }
      lowering.step({ do: 'launch', ...fields });
    }
    if (wordOf(options).includes('useerrorlevel')) lowering.set('errorlevel', 0);
    return null;
  };

export const PROGRAMS: Builtins = { run: running(false), runwait: running(true) };
