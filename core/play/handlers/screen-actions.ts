import { sleep } from '../../base/async';
import { InputError, PianolaError } from '../../base/errors';
import type { Rect } from '../../base/geometry';
import type { StepOf } from '../../macro/steps/registry';
import type { Target } from '../../macro/target';
import type { Bitmap } from '../../model/bitmap';
import { textOf } from '../../vision/ocr/find';
import type { StepRun } from '../state/run';
import { areaOf } from '../targets/screen-search';
import { waitForFocusedProgram } from './conditions';

/** A program repaints one frame after it handles the event that requires the repaint. */
export const DRAW_MS = 35;

/** Captures a target or the whole screen. `region` is relative to the target's top left corner. */
export async function capture({ target, region }: { target?: Target; region?: Rect }, run: StepRun): Promise<Bitmap> {
  const { desktop, targets, progress } = run;
  await waitForFocusedProgram(run);
  let frame: Rect | undefined;
  if (target) {
    const wholeWindow = (target.element ?? target.picture ?? target.text) === undefined;
    const { bounds, window } = await targets.resolve(target, wholeWindow ? 'active' : 'exposed', run);
    frame = wholeWindow ? window?.bounds : bounds;
    if (!frame) throw new PianolaError('a bare point has no area; give a "region" instead');
    if (window) await desktop.windows.waitForInputIdle(window.id, progress);
    region ??= wholeWindow ? target.region : undefined;
  }
  await sleep(DRAW_MS, progress.signal);
  const area = await areaOf(desktop, region, frame, run);
  if (!area && target) throw new PianolaError('the region lies outside the target');
  if (!area) throw new InputError('the region lies outside the screen');
  return desktop.screen.capture(area);
}

export async function screenshot(step: StepOf<'screenshot'>, run: StepRun): Promise<void> {
  const file = run.variables.fill(step.file);
  await run.desktop.files.writePicture(file, await capture(step, run), run.source);
}

export async function readScreenText(step: StepOf<'read'>, run: StepRun): Promise<string> {
  return textOf(await run.desktop.ocr.read(await capture(step, run), run.progress.signal));
}
