import * as z from 'zod';
import { contentKey, ownPart } from '../macro/history/match-steps';
import type { Step } from '../macro/steps/registry';

export const MAX_KEPT_BREAKPOINTS = 1000;
/** How far from its old place a step is looked for, after another program has changed the file. */
const MAX_SHIFT = 500;

/** A breakpoint as it is stored: the index of its step, and a checksum by which that step is recognised. */
export const keptBreakpointSchema = z.strictObject({ index: z.int().min(0), checksum: z.int() });
export type KeptBreakpoint = z.infer<typeof keptBreakpointSchema>;

/** FNV-1a. Typed text is left out, because it may be a password that could be guessed from its checksum. */
function checksumOf(step: Step): number {
  const key = contentKey(step.do === 'type' ? { do: step.do, target: step.target, delay: step.delay } : ownPart(step));
  let hash = 0x811c9dc5;
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}

/** `steps` are a macro's steps in reading order. */
export function keepBreakpoints(steps: readonly Step[], indices: readonly number[]): KeptBreakpoint[] {
  return indices.slice(0, MAX_KEPT_BREAKPOINTS).map((index) => ({ index, checksum: checksumOf(steps[index]!) }));
}

/** The indices of the steps that kept breakpoints belong to now. A breakpoint whose step is gone is dropped. */
export function placeBreakpoints(steps: readonly Step[], kept: readonly KeptBreakpoint[]): number[] {
  const checksums = new Map<number, number>();
  const placed = new Set<number>();
  function fits(index: number, checksum: number): boolean {
    if (!steps[index] || placed.has(index)) return false;
    if (!checksums.has(index)) checksums.set(index, checksumOf(steps[index]));
    return checksums.get(index) === checksum;
  }
  for (const { index, checksum } of kept) {
    let found: number | undefined;
    for (let shift = 0; found === undefined && shift <= MAX_SHIFT; shift++)
      found = [index + shift, index - shift].find((each) => fits(each, checksum));
    if (found !== undefined) placed.add(found);
  }
  return [...placed].sort((a, b) => a - b);
}
