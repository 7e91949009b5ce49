import path from 'node:path';
import { plural } from '../../core/base/text/format';
import type { Macros } from '../library/macros';
import { confirmConsent } from '../library/trust';
import type { Messages } from '../shell/messages';
import type { FileWorker } from '../workers/file-worker';
import type { Examined } from '../workers/files/imports';

interface ImportParts {
  macros: Macros;
  messages: Messages;
  fileWorker: FileWorker;
}

/** Library macros play without a trust prompt, so the user is asked first. Returns undefined if they decline. */
async function ask(file: string, examined: Examined, messages: Messages): Promise<{ triggers: boolean } | undefined> {
  const { consent } = examined;
  if (examined.kind === 'otherTool')
    return (await confirmConsent(file, () => Promise.resolve(consent), messages)) ? { triggers: false } : undefined;
  const { commands, inWords, complete } = consent;
  const answer = await messages.ask({
    kind: 'package',
    ...examined.received,
    commands,
    inWords,
    incomplete: !complete,
  });
  return answer ? { triggers: answer[0] === 'withTriggers' } : undefined;
}

function tellGaps({ problems, problemCount, notes }: Examined & { kind: 'otherTool' }, messages: Messages): void {
  const head = `${plural(problemCount, 'line')} could not be imported, and became comments.`;
  const lines = problems.map(({ line, message }) => `Line ${line}: ${message}`);
  if (lines.length > 0) messages.notify('warning', [head, ...lines].join('\n'));
  if (notes.length > 0) messages.notify('info', notes.join('\n'));
}

/**
 * Adds a package or another tool's macro to the library, if the user agrees. With `mayBeMacro`, returns false for any
 * other file.
 */
export function importInto({ macros, messages, fileWorker }: ImportParts, file: string, mayBeMacro = false) {
  const name = path.basename(file);
  return fileWorker.use(async (process) => {
    const examined = await fileWorker.run(`Reading ${name}`, 'examine', file, mayBeMacro);
    if (!examined) return false;
    try {
      const answer = await ask(file, examined, messages);
      if (!answer) return true;
      await macros.refresh(await fileWorker.run(`Importing ${name}`, 'addExamined', examined.token, answer.triggers));
      if (examined.kind === 'otherTool') tellGaps(examined, messages);
      return true;
    } finally {
      if (!process.ended) await process.call('forgetExamined', examined.token);
    }
  });
}
