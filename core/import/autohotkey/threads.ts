// Lowers the start of a script and each hotkey. AutoHotkey calls each run of these a thread.

import { quote } from '../../base/text/format';

import { macroSchema } from '../../macro/schema';
import type { Step } from '../../macro/steps/registry';
import type { WindowMatch } from '../../macro/target';
import { hotkeyProblem } from '../../macro/triggers';
import { ANY_HOTKEY, readChord, readHotkey } from '../../model/keys/chord';
import { HOTKEY_BUTTONS, isButtonKey } from '../../model/keys/mouse';
import { allDrafts, type Draft } from '../script/drafts';
import type { Lowering, Path } from '../script/lowering';
import type { Entry } from '../script/syntax';
import { SkippedLineError } from '../unread';
import { windowsWhere } from './contexts';
import { KEY_WAIT_NOTE, PAUSE_CAUSE } from './control';
import { acts, hasEndlessLoop, isMessage, isRelease, isRisky, removeRepeatedNotices } from './effects';
import { remember } from './last-window';
import { marked } from './settings';
import { planHotkey, type Plan, type Surroundings } from './repeating';
import { macroName, readTrigger, type Trigger, type TriggerReading } from './triggers';
import { isOtherThan } from './window-sets';
import type { Usage } from './usage';

const STOP_NOTE =
  'A macro that its hotkey repeats stops at once, even in the middle of a round. A script goes on to its next test.';

const ENDING_NOTE =
  'The space or punctuation that ended a hotstring is not typed after a last Enter, or after Tab, a click or most shortcuts.';

/** Whether it does more than one thing, so that it may be stopped between them. */
const repeatsInput = ({ drafts }: Path): boolean => allDrafts(drafts).filter(acts).length > 1;

/** Whether a hotstring keeps the character that ended it, and does something after which Pianola may not type that. */
function mayLoseEnding({ hotstringOptions }: Entry['head'], { drafts }: Path): boolean {
  const isPlain = (step: Step): boolean => step.do === 'type' && !/\t|\n$/.test(step.text ?? '');
  const keepsEnding = hotstringOptions?.wholeWord === true && !hotstringOptions.dropEnding;
  return keepsEnding && allDrafts(drafts).some((draft) => draft.kind === 'step' && !isPlain(draft.step));
}

/** Adds a thread's drafts, and says what is different about its end. */
export function finishThread(path: Path, lowering: Lowering, isStoppedByHotkey = false): void {
  if (removeRepeatedNotices(path.drafts)) lowering.note('Tooltips inside loops were left out.');
  if (!path.end && hasEndlessLoop(path.drafts) && !isStoppedByHotkey)
    lowering.note("A macro that repeats without end is stopped with Escape, and not with the script's other hotkeys.");
  lowering.follow(path);
  for (const [name, isDown] of marked(lowering.state, ':held:')) {
    if (isDown === true) lowering.gap(`the script leaves ${quote(name)} held down, and a macro releases it at its end`);
    else lowering.note('A macro releases any key or button that is still down at its end.');
  }
}

/** Whether a KeyWait for the hotkey stands between two actions, as it does to speak while a key is held. */
function waitsBetweenActions({ drafts }: Path): boolean {
  const all = allDrafts(drafts);
  const at = all.findLastIndex((draft) => draft.kind === 'note' && draft.text === KEY_WAIT_NOTE);
  return at >= 0 && all.slice(0, at).some(acts) && all.slice(at).some(acts);
}

export class HotkeyThread {
  /** `lower` fills it, because the window and the mode of a hotkey are known only then. */
  readonly head: Entry['head'];
  /** It is worth a macro though it sends no input. */
  isWanted = false;
  private readonly reading: TriggerReading;

  constructor(
    private readonly trigger: Trigger,
    /** The function that holds the hotkey's lines. */
    private readonly name: string,
    private readonly usage: Usage,
    private readonly surroundings: Surroundings,
  ) {
    this.reading = readTrigger(trigger);
    this.head = { name: macroName(trigger, this.reading.label) };
  }

  lower(lowering: Lowering): void {
    const { trigger, reading, head } = this;
    for (const prefix of [':held:', ':timer:'] as const)
      for (const [name] of marked(lowering.state, prefix)) lowering.state.delete(prefix + name);
    lowering.state.delete(':ownTimer');
    const { window, fault: ownFault = reading.fault } = this.windowOf(lowering);
    lowering.set(':isStart', false);
    lowering.set(':canRemap', ownFault === undefined && !reading.fields.allowTypingKey);
    if (window && !isOtherThan(window)) remember(lowering, { ...window, focused: true });
    else lowering.set(':lastWindow', '');
    if (reading.keyName !== undefined) {
      lowering.set(':ownKey', reading.keyName);
      lowering.set(':ownLabel', trigger.written);
    }
    lowering.set(':ownChord', reading.label);
    const { path, mode } = planHotkey(this.name, this.usage, this.surroundings, lowering);
    const fault = ownFault ?? hotkeyProblem({ ...reading.fields, hotkeyMode: mode });
    const blocksKey = this.onlyBlocksKey(path);
    this.isWanted = fault === undefined && (blocksKey || this.showsOrWrites(path));
    if (blocksKey && fault === undefined)
      lowering.step({ do: 'comment', text: 'The hotkey only keeps its key from other programs.' });
    else if (blocksKey) lowering.gap(`the key is not kept from other programs, because ${fault}`, { harmless: true });
    if (!mode && !this.isWanted && this.isIdle(path, lowering)) return;
    if (waitsBetweenActions(path))
      lowering.gap('a macro cannot do one thing when its hotkey is pressed, and another when it is released');
    for (const field of Object.keys(head)) if (field !== 'name') delete head[field as keyof Entry['head']];
    if (fault !== undefined) {
      const isKept = allDrafts(path.drafts).some(acts);
      // Without its hotkey, a macro that the hotkey stops would go on without end.
      if (isKept) lowering.gap(`the macro has no trigger, because ${fault}`, { harmless: !mode });
    } else {
      Object.assign(
        head,
        reading.fields,
        window && { [trigger.options ? 'hotstringWindow' : 'hotkeyWindow']: window },
        mode && !trigger.options && { hotkeyMode: mode },
      );
      for (const note of reading.notes) lowering.note(note);
      if (mode && repeatsInput(path)) lowering.note(STOP_NOTE);
      if (mayLoseEnding(reading.fields, path)) lowering.note(ENDING_NOTE);
      if (reading.passesThrough) this.passOn(lowering, mode);
      if (mode && trigger.options) lowering.gap('a hotstring cannot switch a macro on and off');
      else if (mode && this.pressesOwnKey(path, mode)) lowering.gap('a macro cannot press the hotkey that repeats it');
    }
    finishThread(path, lowering, mode !== undefined);
  }

  private pressesOwnKey({ drafts }: Path, mode: Plan['mode']): boolean {
    const { label } = this.reading;
    const { key, modifiers } = readHotkey(label, ANY_HOTKEY);
    return allDrafts(drafts).some((draft) => {
      const step = draft.kind === 'step' ? draft.step : undefined;
      if (isButtonKey(key))
        return (
          mode === 'hold' &&
          (step?.do === 'click' || step?.do === 'mouseDown') &&
          (step.button ?? 'left') === HOTKEY_BUTTONS[key]
        );
      if (this.reading.fields.allowTypingKey) return step?.do === 'keyDown' && step.key === key;
      if (mode === 'toggle' && modifiers.length > 0) return step?.do === 'key' && step.keys === label;
      if (step?.do === 'type')
        return step.text?.toUpperCase().includes(key === 'Space' ? ' ' : key) && (key.length === 1 || key === 'Space');
      return (
        (step?.do === 'key' && (mode === 'hold' ? readChord(step.keys).key : step.keys) === key) ||
        (step?.do === 'keyDown' && step.key === key)
      );
    });
  }

  private passOn(lowering: Lowering, mode: Plan['mode']): void {
    if (this.trigger.options) return lowering.input.type(this.trigger.written);
    if (mode) return lowering.note('A hotkey with ~ that repeats its macro no longer reaches the program.');
    const { modifiers, key } = readChord(this.reading.label);
    lowering.note('A hotkey with ~ does not reach the program by itself, so its macro presses it first.');
    lowering.input.press([...modifiers, key]);
  }

  private windowOf(lowering: Lowering): { window?: WindowMatch; fault?: string } {
    const { context } = this.trigger;
    if (!context) return {};
    try {
      const window = windowsWhere(context, lowering);
      if (window && macroSchema.shape.hotkeyWindow.safeParse(window).success) return { window };
      return { fault: 'a hotkey can depend only on which window is active' };
    } catch (error) {
      if (error instanceof SkippedLineError) return { fault: error.message };
      throw error;
    }
  }

  /** Whether it sets a switch or a timer, which only the script's other hotkeys could notice. */
  private get controlsOthers(): boolean {
    const { usage, surroundings } = this;
    return (
      usage.assignments.some(([name]) => surroundings.switches.has(name)) ||
      usage.calls.some(({ name }) => name.endsWith(':settimer'))
    );
  }

  private onlyBlocksKey({ drafts }: Path): boolean {
    const { trigger, usage } = this;
    if (trigger.options || trigger.isUnbound || /~|\sup$/i.test(trigger.written.replace(/~$/, ''))) return false;
    const isEmpty = allDrafts(drafts).every(({ kind }) => kind === 'block' || kind === 'leave');
    return (
      isEmpty &&
      usage.assignments.length === 0 &&
      usage.calls.every(({ name }) => /^(function:hotkey \d+|read:a_thishotkey|operator:label)$/.test(name))
    );
  }

  /** Whether it shows a message or writes a file, whatever else it does. */
  private showsOrWrites({ drafts }: Path): boolean {
    const all = allDrafts(drafts);
    const isPlain = (draft: Draft): boolean =>
      draft.kind !== 'gap' && !(draft.kind === 'step' && draft.step.do === 'stop');
    const writesFile = all.some((draft) => draft.kind === 'step' && draft.step.do === 'writeFile');
    return writesFile || (all.some(isMessage) && all.every(isPlain) && !this.controlsOthers);
  }

  /** A hotkey that only stops or pauses the script, or sets its variables, needs no macro. */
  private isIdle({ drafts }: Path, lowering: Lowering): boolean {
    const all = allDrafts(drafts);
    const isPause = (draft: Draft): boolean => draft.kind === 'gap' && draft.cause === PAUSE_CAUSE;
    const controls = all.some((draft) => isPause(draft) || (draft.kind === 'step' && draft.step.do === 'stop'));
    if (all.some((draft) => (acts(draft) && !(controls && isRelease(draft))) || (isRisky(draft) && !isPause(draft))))
      return false;
    if (controls)
      lowering.note(
        'Hotkeys that end, pause or reload the script are not needed: Escape stops a macro, and the Run menu turns all triggers off.',
      );
    return true;
  }
}
