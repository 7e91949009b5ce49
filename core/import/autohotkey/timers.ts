// Plays a script's timers after the lines that started them, since a macro does one thing at a time.

import { quote } from '../../base/text/format';
import type { Step } from '../../macro/steps/registry';
import { allDrafts, type Draft } from '../script/drafts';
import { lowerLoop } from '../script/loops';
import type { Lowering, Path } from '../script/lowering';
import { isKind, isSameValue, knownNumber, unknown, type Value } from '../script/values';
import { SkippedLineError } from '../unread';
import { applyChanges } from './changes';
import { acts, isRisky } from './effects';
import { keepingSettings, marked } from './settings';
import { isLocal } from './usage';

/** Windows runs a timer no more often than this. */
const SHORTEST_PERIOD_MS = 15;
const MAX_CHAINED_TIMERS = 8;
const OVERLAP_CAUSE = 'a timer would run while other lines do, and a macro does one thing at a time';

/** The pauses since each timer was set. Those of all branches are added up, so no path waits for longer. */
const waited = new WeakMap<object, number>();

/** The time that a slow move, or the pauses within a text or a repeated press, take. */
function durationOf(step: Step): number {
  if (step.do === 'move' || step.do === 'moveBy' || step.do === 'moveTo') return step.duration ?? 0;
  if (step.do === 'type') return (step.interval ?? 0) * Math.max([...(step.text ?? '')].length - 1, 0);
  return step.do === 'key' || step.do === 'click' ? (step.interval ?? 0) * ((step.count ?? 1) - 1) : 0;
}

const lengthOf = (drafts: readonly Draft[]): number =>
  drafts.reduce((sum, draft) => {
    if (draft.kind === 'block') return sum + lengthOf(draft.body);
    if (draft.kind === 'loop' && typeof draft.times === 'number') return sum + draft.times * lengthOf(draft.body);
    if (draft.kind === 'if') return sum + Math.max(lengthOf(draft.then), lengthOf(draft.else));
    if (draft.kind === 'step') return sum + durationOf(draft.step);
    return sum + (draft.kind === 'pause' ? draft.ms : 0);
  }, 0);

function runOnce(name: string, lowering: Lowering): void {
  lowering.set(':ownTimer', name);
  keepingSettings(lowering, () => lowering.block({ name: 'thread' }, () => lowering.call(name, [])));
}

/** Whether a round of a timer would act, and which of the script's variables it changes. */
function inspect(name: string, lowering: Lowering): { isActive: boolean; changed: string[] } {
  const before = lowering.state;
  const trial = (forgotten: string[]): Path => {
    const freeNames = lowering.names.mark();
    const path = lowering.path(() => {
      forget(forgotten, lowering);
      runOnce(name, lowering);
    });
    freeNames();
    return path;
  };
  const first = trial([]);
  const changed = [...(first.end ?? [])]
    .filter(([each, value]) => !isLocal(each) && !isSameValue(value, lowering.get(each)))
    .map(([each]) => each);
  // A timer that counts its rounds may act only in a later one.
  const { drafts, end } = changed.length > 0 ? trial(changed) : first;
  const startsTimer =
    end && marked(end, ':timer:').some(([other]) => (before.get(`:timer:${other}`) ?? false) === false);
  const stops = (draft: Draft): boolean => draft.kind === 'step' && draft.step.do === 'stop';
  const isActive =
    startsTimer === true || allDrafts(drafts).some((draft) => acts(draft) || isRisky(draft) || stops(draft));
  return { isActive, changed };
}

function forget(names: readonly string[], lowering: Lowering): void {
  for (const name of names)
    lowering.set(name, unknown(`a timer may change ${quote(lowering.names.plain(name))} at any time`));
}

/** The timers that are running, apart from those that only hide a tooltip or the like. */
const runningTimers = (lowering: Lowering): [name: string, value: Value][] =>
  marked(lowering.state, ':timer:').filter(([name]) => inspect(name, lowering).isActive);

/** Marks a gap if a timer would run during a wait. Without `ms`, the length of the wait is not known. */
export function checkOverlap(lowering: Lowering, ms = Infinity): void {
  if (lowering.state.has(':ownTimer') || !lowering.state.has(':hasTimers')) return;
  lowering.budget.spend(lowering.state.size / 10, lowering.source.line);
  for (const [name, timer] of marked(lowering.state, ':timer:')) {
    const { isActive, changed } = inspect(name, lowering);
    if (!isActive && changed.length === 0) continue;
    const [period] = isKind(timer, 'list') ? timer.items : [];
    if (!isKind(timer, 'list') || typeof period !== 'number') return lowering.gap(OVERLAP_CAUSE);
    waited.set(timer, (waited.get(timer) ?? 0) + ms);
    if (waited.get(timer)! >= Math.abs(period) || !isActive) return lowering.gap(OVERLAP_CAUSE);
    lowering.note('A timer starts to count when the lines that follow SetTimer have ended.');
  }
}

/** Sets aside the timers that do nothing until a hotkey switches them on. */
export function setAsideIdleTimers(lowering: Lowering): void {
  for (const [name, timer] of marked(lowering.state, ':timer:')) {
    const { isActive, changed } = inspect(name, lowering);
    if (isActive) continue;
    forget(changed, lowering);
    lowering.set(`:timer:${name}`, false);
    lowering.set(`:idle timer:${name}`, timer);
  }
}

export function resumeIdleTimers(lowering: Lowering): void {
  for (const [name, timer] of marked(lowering.state, ':idle timer:')) lowering.set(`:timer:${name}`, timer);
}

function periodOf(timer: Value): Value {
  if (!isKind(timer, 'list')) throw new SkippedLineError('whether the timer runs is decided only when the macro plays');
  return timer.items[0]!;
}

function repeatTimer(name: string, period: Value, lowering: Lowering): void {
  const { input } = lowering;
  const first = isKind(period, 'computed') ? period : Math.max(knownNumber(period), SHORTEST_PERIOD_MS);
  input.sleep(first);
  lowering.set(':timerGoesOn', true);
  if (lowering.get(':isStart') !== true) applyChanges(lowering);
  lowerLoop(lowering, {
    round: (_, exit) => {
      const before = lowering.state;
      const round = lowering.path(() => runOnce(name, lowering));
      lowering.follow(round);
      const started = runningTimers(lowering).some(
        ([other]) => other !== name && (before.get(`:timer:${other}`) ?? false) === false,
      );
      if (started) lowering.gap(OVERLAP_CAUSE);
      lowering.choose(
        lowering.get(':timerGoesOn'),
        () => null,
        () => lowering.leave(exit),
      );
      // The period counts from the start of a round.
      const next = lowering.get(`:period:${name}`);
      const ms = typeof next === 'number' ? Math.abs(next) : undefined;
      input.sleep(ms === undefined ? next : Math.max(ms - lengthOf(round.drafts), SHORTEST_PERIOD_MS));
    },
  });
}

function playTimers(lowering: Lowering): void {
  for (let played = 0; ; played++) {
    const timers = runningTimers(lowering);
    const [first] = timers;
    if (!first) return;
    if (timers.length > 1 || played === MAX_CHAINED_TIMERS) throw new SkippedLineError(OVERLAP_CAUSE);
    const [name, timer] = first;
    const period = periodOf(timer);
    if (typeof period === 'number' && period < 0) {
      lowering.input.sleep(-period);
      lowering.set(`:timer:${name}`, false);
      runOnce(name, lowering);
    } else {
      repeatTimer(name, period, lowering);
      lowering.set(`:timer:${name}`, false);
    }
  }
}

/** Lowers some lines as a thread, followed by its timers. */
export function runThread(lines: () => void, lowering: Lowering, beforeTimers?: () => void): void {
  const run = (): void => void lowering.block({ name: 'thread' }, lines);
  if (lowering.get(':isStart') === true) run();
  else keepingSettings(lowering, run);
  beforeTimers?.();
  try {
    lowering.follow(lowering.path(() => playTimers(lowering)));
  } catch (error) {
    if (!(error instanceof SkippedLineError)) throw error;
    lowering.gap(error.message);
  }
}
