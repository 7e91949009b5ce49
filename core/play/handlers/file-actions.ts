import { DesktopError, PianolaError, StoppedError } from '../../base/errors';
import { quote } from '../../base/text/format';
import type { StepOf } from '../../macro/steps/registry';
import type { FileEntry } from '../../model/files/listing';
import { withoutExtension } from '../../model/files/names';
import { listDocuments } from '../state/list-documents';
import type { StepRun } from '../state/run';
import { fillPath, fillPattern, refuseSecrets } from '../variables/file-values';
import { noteLoopPlace, untilExit } from './logic-actions';

function keepFile(
  step: StepOf<'forEachFile' | 'waitForFile'>,
  { path, name }: FileEntry,
  { variables }: StepRun,
): void {
  if (step.variable) variables.set(step.variable, path);
  if (step.nameVariable) variables.set(step.nameVariable, withoutExtension(name), variables.holdsSecret(name));
}

export async function forEachFile(step: StepOf<'forEachFile'>, run: StepRun): Promise<void> {
  const { desktop, variables, scope } = run;
  const folder = fillPath(step.folder, variables);
  const pattern = fillPattern(step.pattern, variables);
  const resumed = scope.selection?.takeLoopPlace();
  const files = resumed?.files ?? (await listDocuments(desktop.files, folder, pattern, scope.source));
  if (files.length === 0) run.note(`${quote(folder, 200)} has no file ${quote(pattern ?? '*', 200)}`);
  run.schedule.resume();
  await untilExit('loop', async () => {
    for (const [i, file] of files.entries()) {
      if (i + 1 < (resumed?.round ?? 1)) continue;
      noteLoopPlace(run, { round: i + 1, files });
      keepFile(step, file, run);
      await run.schedule.pass(0);
      try {
        await run.play(step.steps);
      } catch (error) {
        if (error instanceof PianolaError && !(error instanceof StoppedError || error instanceof DesktopError))
          error.message = `File ${i + 1} of ${files.length} (${quote(file.name, 200)}): ${error.message}`;
        throw error;
      }
    }
  });
}

export async function readFile(step: StepOf<'readFile'>, { desktop, variables, scope }: StepRun): Promise<void> {
  const file = fillPath(step.file, variables);
  const text = await desktop.files.readDocument(file, step.encoding, scope.source, step.keepLastBreak);
  variables.set(step.variable, text);
}

export async function checkFile(step: StepOf<'checkFile'>, { desktop, variables, scope }: StepRun): Promise<void> {
  const { files } = desktop;
  const path = variables.fill(step.file);
  if (path === '') variables.set(step.variable, '');
  else if (await files.isFolder(path, scope.source)) variables.set(step.variable, 'folder');
  else variables.set(step.variable, (await files.isFile(path, scope.source)) ? 'file' : '');
}

export async function writeFile(step: StepOf<'writeFile'>, run: StepRun): Promise<void> {
  const { desktop, variables, scope, progress } = run;
  const { append, asLine, overwrite, encoding } = step;
  const file = fillPath(step.file, variables);
  const text = variables.content(step);
  refuseSecrets(variables, file, text);
  await desktop.files.writeDocument(file, text, { append, asLine, overwrite, encoding }, scope.source);
  progress.waited = true;
}

export async function transferFile(step: StepOf<'copyFile' | 'moveFile'>, run: StepRun): Promise<void> {
  const { desktop, variables, scope, progress } = run;
  const from = fillPath(step.from, variables);
  const to = fillPath(step.to, variables);
  refuseSecrets(variables, to);
  await desktop.files[step.do === 'copyFile' ? 'copy' : 'move'](from, to, { overwrite: step.overwrite }, scope.source);
  progress.waited = true;
}

export async function deleteFile(step: StepOf<'deleteFile'>, run: StepRun): Promise<void> {
  const { desktop, variables, scope, progress } = run;
  await desktop.trash.put(desktop.files.resolve(fillPath(step.file, variables), scope.source));
  progress.waited = true;
}

export async function waitForFile(step: StepOf<'waitForFile'>, run: StepRun): Promise<void> {
  const { desktop, variables, scope, progress } = run;
  const wanted = {
    file: step.file === undefined ? undefined : fillPath(step.file, variables),
    folder: step.folder === undefined ? undefined : fillPath(step.folder, variables),
    pattern: fillPattern(step.pattern, variables),
    existing: step.existing,
    unchangedFor: step.unchangedFor,
  };
  // The key or click that starts the download may not have been sent yet.
  await run.input.flush();
  keepFile(step, await run.fileWaiter.wait(desktop.files, wanted, progress, scope.source), run);
}
