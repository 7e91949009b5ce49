// Chooses the format version with which a macro is saved. upgrade.ts reads the files of other versions.

import { keyOfHotkey, namesPortableModifier } from '../model/keys/chord';
import { isMouseKey } from '../model/keys/mouse';
import { parseSelector } from '../selectors/parse';
import { hasRelations } from '../selectors/selector';
import { FORMAT_VERSION, type Macro } from './schema';
import { namesPortableKey } from './step-keys';
import { formulasOf } from './steps/inspect';
import { definitionOf, type Step } from './steps/registry';
import { isMeasure } from './steps/variables';
import type { Target, WindowMatch } from './target';
import { branchesOf, targetsOf } from './walk';

/** A selector without one of these words need not be parsed. */
const RELATION = /:(?:has|row|beside)\b/;

const windowNeedsVersion2 = ({ twin, focused, saved, visible }: WindowMatch = {}): boolean =>
  (twin ?? focused ?? saved ?? visible) !== undefined;

function targetNeedsVersion2({ element = '', context, look, kin, window, frame }: Target): boolean {
  if (windowNeedsVersion2(window)) return true;
  if (typeof element !== 'string' || (context ?? frame ?? look ?? kin?.ancestors ?? kin?.count) !== undefined)
    return true;
  return RELATION.test(element) && parseSelector(element).parts.some(hasRelations);
}

/** Whether a step's own fields hold anything that version 1 lacks. The steps inside it do not count. */
function hasVersion2Fields(step: Step): boolean {
  if (formulasOf(step).length > 0 || namesPortableKey(step)) return true;
  if (step.do === 'click' && step.becomes !== undefined) return true;
  if ((step.do === 'click' || step.do === 'key') && (step.navigates ?? step.leadsTo) !== undefined) return true;
  if (step.do === 'forEachRow' && (step.table ?? step.sheet ?? step.hiddenRows ?? step.locale) !== undefined)
    return true;
  if (step.do === 'forEachRow')
    return (step.header ?? step.quotes ?? step.skipLines ?? step.keepLines ?? step.separator?.[1]) !== undefined;
  if (step.do === 'comment' && step.gap !== undefined) return true;
  if (step.do === 'read' && (step.from === 'windows' || step.from === 'windowDetails')) return true;
  if (step.do === 'waitForHotkey') return step.allowTypingKey !== undefined;
  if (step.do === 'wait') return typeof step.ms === 'object';
  if (step.do === 'read' && (isMeasure(step.from) || step.from === 'match' || step.from === 'frame')) return true;
  if ('window' in step && windowNeedsVersion2(step.window)) return true;
  return targetsOf(step).some(targetNeedsVersion2);
}

function versionOfSteps(steps: Iterable<Step>): number {
  let version = 1;
  for (const step of steps) {
    version = Math.max(version, definitionOf(step).since, hasVersion2Fields(step) ? 2 : 1);
    for (const branch of branchesOf(step)) version = Math.max(version, versionOfSteps(branch.steps));
    if (version === FORMAT_VERSION) break;
  }
  return version;
}

/**
 * The lowest format version that can hold a macro, so that an older Pianola can read every macro that it can play.
 * `steps` replace the macro's own, and are read one at a time.
 */
export function lowestVersion(macro: Macro, steps: Iterable<Step> = macro.steps): Macro['version'] {
  const hasVersion2Head =
    (macro.onFile ??
      macro.hotkeyMode ??
      macro.allowTypingKey ??
      macro.hotstringOptions ??
      macro.hotstringWindow ??
      macro.programs ??
      macro.startPrograms ??
      macro.inputMethod ??
      macro.dataOptions ??
      macro.rowOptions ??
      macro.outputs) !== undefined;
  const hasVersion2Window = [macro.hotkeyWindow, macro.onWindow].some(windowNeedsVersion2);
  const { hotkey } = macro;
  const hasVersion2Hotkey = hotkey !== undefined && (namesPortableModifier(hotkey) || isMouseKey(keyOfHotkey(hotkey)));
  return Math.max(
    hasVersion2Head || hasVersion2Window || hasVersion2Hotkey ? 2 : 1,
    versionOfSteps(steps),
  ) as Macro['version'];
}
