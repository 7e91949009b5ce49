import { PianolaError, StepError, messageOf } from '../../../core/base/errors';
import { newMacro } from '../../../core/macro/schema';
import type { ElementRef } from '../../../core/model/elements/node';
import { play } from '../../../core/play/player';
import { targetFromElement } from '../../../core/play/targets/from-element';
import type { Desktop } from '../../../core/ports/desktop';
import { SHORT_TIMEOUT } from './nodes';
import type { ElementAction } from './protocol';

const CLICK_TIMEOUT_MS = 3000;

async function click(desktop: Desktop, ref: ElementRef, signal: AbortSignal): Promise<void> {
  const target = targetFromElement(await desktop.accessibility.details(ref, SHORT_TIMEOUT));
  try {
    await play(newMacro([{ do: 'click', target }]), desktop, { timeout: CLICK_TIMEOUT_MS, signal });
  } catch (error) {
    throw error instanceof StepError ? new PianolaError(`Could not click it: ${messageOf(error.cause)}`) : error;
  }
}

async function perform(desktop: Desktop, ref: ElementRef, wanted: ElementAction, signal: AbortSignal): Promise<void> {
  const { accessibility } = desktop;
  const options = { ...SHORT_TIMEOUT, signal };
  switch (wanted.kind) {
    case 'click':
      return click(desktop, ref, signal);
    case 'action':
      return accessibility.act(ref, wanted.name, options);
    case 'setValue':
      return accessibility.setValue(ref, wanted.value, options);
    case 'focus':
    case 'select':
      if (await accessibility[wanted.kind](ref, options)) return;
      throw new PianolaError(`Its program offers no way to ${wanted.kind} it. Try a click.`);
  }
}

/** Performs one action on an element. Fails if another run holds the lock, because that run may change the element. */
export async function attempt(
  desktop: Desktop,
  ref: ElementRef,
  wanted: ElementAction,
  signal: AbortSignal,
): Promise<void> {
  const turn = await desktop.runLock.tryAcquire({ activity: 'play', name: "Pianola's explorer" });
  if (!turn) throw new PianolaError('Another run is using the desktop. Try again when it has ended.');
  await perform(desktop, ref, wanted, signal).finally(() => turn.release());
}
