import { modifierOf, type Key } from '../../model/keys/names';
import type { PageEvent, RecordedEvent } from '../events';
import { addContexts } from './contexts';
import { KeyStepBuilder } from './key-steps';
import { markNavigations } from './navigations';
import { PointerStepBuilder } from './pointer-steps';
import type { PendingStep, StepBuilder } from './step-builder';

/** A menu that opens this soon after a click or key was opened by it, not by hovering. */
const CAUSE_MS = 150;

/** If a recording uses several windows with the same class and title, adds the window's index to each step's target. */
function numberTwinWindows(pendingSteps: readonly PendingStep[]): void {
  const inTwins = pendingSteps.filter(({ twin, window, step }) => twin && window && step.do !== 'move');
  const used = new Map<string, Set<number>>();
  for (const { window } of inTwins)
    used.set(window!.class, (used.get(window!.class) ?? new Set<number>()).add(window!.id));
  for (const { step, window, twin } of inTwins) {
    if (used.get(window!.class)!.size < 2 || !('target' in step) || !step.target?.window) continue;
    const end =
      step.do === 'drag' && JSON.stringify(step.to.window) === JSON.stringify(step.target.window) ? step.to : undefined;
    for (const { window: match } of end ? [step.target, end] : [step.target]) match!.twin = twin;
  }
}

/** Turns events into steps that a person can read. */
export class TidyStepBuilder implements StepBuilder {
  private readonly pendingSteps: PendingStep[] = [];
  private readonly keys = new KeyStepBuilder(this.pendingSteps);
  private readonly pointer = new PointerStepBuilder(this.pendingSteps);
  private readonly pages: PageEvent[] = [];
  private readonly down = new Map<number, Key>();
  /** The time of the last click or key press, until a menu opens. */
  private cause = -Infinity;

  push(event: RecordedEvent): void {
    switch (event.kind) {
      case 'keyDown': {
        const modifier = modifierOf(event.key);
        this.down.set(event.code, event.key);
        if (modifier) this.pointer.modifier(modifier, true, event.time);
        else this.cause = event.time;
        this.pointer.interrupt();
        return this.keys.down(event);
      }
      case 'keyUp': {
        const key = this.down.get(event.code) ?? '';
        const modifier = modifierOf(key);
        const before = this.pendingSteps.length;
        if (modifier) this.pointer.modifier(modifier, false, event.time);
        if (this.pendingSteps.length > before) this.keys.interrupt();
        return this.keys.up(event, key);
      }
      case 'check':
        return this.insert({ step: event.step, start: event.time, window: event.window });
      case 'page':
        this.pages.push(event);
        return;
      case 'secret':
        this.pointer.interrupt();
        return this.keys.secret(event);
      case 'move':
        return this.pointer.move(event);
      case 'buttonDown':
        this.keys.interrupt();
        return this.pointer.down(event);
      case 'buttonUp':
        this.cause = event.time;
        this.keys.interrupt();
        return this.pointer.up(event);
      case 'wheel':
        this.keys.interrupt();
        return this.pointer.wheel(event);
      case 'popup':
        if (event.time - this.cause > CAUSE_MS || this.pointer.inMenu()) this.pointer.popup(event);
        this.cause = -Infinity;
    }
  }

  /** Appends a finished step after all input so far. That step may move the pointer. */
  insert(pendingStep: PendingStep): void {
    this.keys.interrupt();
    this.pointer.interrupt();
    this.pointer.forgetPlace();
    this.pendingSteps.push(pendingStep);
  }

  finish(): PendingStep[] {
    this.keys.interrupt();
    this.pointer.interrupt();
    // A window that the pointer only crossed need not exist at playback, so such moves use screen coordinates.
    const used = new Set(this.pendingSteps.filter(({ step }) => step.do !== 'move').map(({ window }) => window?.id));
    for (const [{ step, window }, end] of this.pointer.moveEnds) {
      if (step.do === 'move' && !step.hover && !used.has(window?.id)) step.target = end;
    }
    markNavigations(this.pendingSteps, this.pages);
    addContexts(this.pendingSteps);
    numberTwinWindows(this.pendingSteps);
    return this.pendingSteps;
  }
}
