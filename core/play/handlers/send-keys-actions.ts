import { quote } from '../../base/text/format';
import type { StepOf } from '../../macro/steps/registry';
import { parseSendKeys } from '../../model/keys/send-keys/parse';
import { syntaxError } from '../../model/keys/send-keys/strokes';
import type { StepRun } from '../state/run';
import { prepareInputMethod } from './input-method';
import { focus, guardKeys, holdKey, createPacer, pressChord, typeText } from './key-actions';

export async function sendKeys(step: StepOf<'sendKeys'>, run: StepRun): Promise<void> {
  const { keys, dialect, target, interval } = step;
  const { input, progress, schedule, held } = run;
  const strokes = parseSendKeys(keys, dialect);
  for (const stroke of strokes) {
    if (stroke.kind === 'press' && !input.supportsKey(stroke.chord.key))
      throw syntaxError(stroke.at, `there is no key called ${quote(stroke.chord.key.replace(/^x11:/, ''))}`);
  }
  const place = await focus(run, target);
  await prepareInputMethod(step, run);
  const guard = guardKeys(step, place, run);
  // Keys that the string holds down are added to those of earlier steps, but only for this step.
  const own = { ...run, held: new Set(held) };
  try {
    for (const [i, stroke] of strokes.entries()) {
      if (stroke.kind === 'pause') {
        await schedule.pass(stroke.ms);
        guard.paused(stroke.ms);
      } else if (stroke.kind === 'text' || stroke.kind === 'press') {
        if (i > 0) await createPacer(run, interval)();
        if (stroke.kind === 'text') await typeText(stroke.text, interval, guard, own);
        else await pressChord(stroke.chord, stroke.count, interval, guard, own);
      } else if (held.has(stroke.key)) continue;
      else if (stroke.kind === 'down') {
        own.held.add(stroke.key);
        await holdKey(stroke.key, guard, own);
      } else {
        input.keyUp(stroke.key);
        own.held.delete(stroke.key);
      }
    }
  } catch (error) {
    for (const key of own.held) if (!held.has(key)) input.keyUp(key);
    throw error;
  }
  await guard.finish();
  if (!interval) progress.waited = true;
}
