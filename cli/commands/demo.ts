import { accessSync, constants, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { ExitCode, StoppedError } from '../../core/base/errors';
import { quote } from '../../core/base/text/format';
import { describeStep } from '../../core/macro/describe';
import { runDemo, type DemoResult } from '../../native/platform/private-desktop';
import { withFileErrors } from '../../native/shared/fs/file-errors';
import { encodePng } from '../../native/shared/fs/png';
import { replaceFile } from '../../native/shared/storage/replace-file';

const DEFAULT_SCREENSHOT = 'pianola-demo.png';
const SHOWN_CHARACTERS = 200;

export async function run(options: { json?: boolean; screenshot?: string }): Promise<number> {
  const screenshot = resolve(options.screenshot ?? DEFAULT_SCREENSHOT);
  const writing = (work: () => Promise<unknown>) => withFileErrors(`Cannot write the screenshot ${screenshot}`, work);
  await writing(async () => checkWritable(screenshot));

  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop.abort(new StoppedError()));
  const cli = join(__dirname, '../../dist/cli/pianola.js');
  const result = await runDemo({ cli, signal: stop.signal, log: (line) => console.error(line) });
  await writing(() => replaceFile(screenshot, encodePng(result.screenshot)));

  const { steps, recorded, replayed } = result;
  const ok = replayed === recorded;
  console.log(
    options.json ? JSON.stringify({ ok, recorded, replayed, screenshot, steps }) : report(result, screenshot),
  );
  return ok ? ExitCode.done : ExitCode.failed;
}

function checkWritable(path: string): void {
  if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) throw new Error('it is not a file');
  accessSync(dirname(path), constants.W_OK);
}

function report({ steps, recorded, replayed }: DemoResult, screenshot: string): string {
  return [
    'The macro:',
    ...steps.map((step, index) => `${String(index + 1).padStart(4)}. ${describeStep(step)}`),
    '',
    `Recorded: ${quote(recorded, SHOWN_CHARACTERS)}`,
    `Replayed: ${quote(replayed, SHOWN_CHARACTERS)}`,
    replayed === recorded ? 'The replay saved exactly the same text.' : 'The replay saved a different text.',
    `Screenshot: ${screenshot}`,
  ].join('\n');
}
