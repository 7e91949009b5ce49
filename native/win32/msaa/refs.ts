import { ElementGoneError, type ElementRef } from '../../../core/model/elements/node';
import type { Handle } from '../api/library';

/**
 * A parsed element ref. MSAA elements have no identity, so a ref is a path that any reader can resolve: a process, a
 * window, and the steps down from that window. Steps use role and name rather than position, so that a ref does not
 * shift to another row when a list changes.
 */
export interface Address {
  pid: number;
  window?: Handle;
  steps: string[];
}

export const appRef = (pid: number): ElementRef => `msaa/${pid}`;
export const windowRef = (pid: number, window: Handle): ElementRef => `${appRef(pid)}/${window}`;

export function parseRef(ref: ElementRef): Address {
  if (!/^msaa\/\d+(\/-?\d+(\/.+)?)?$/.test(ref)) throw new ElementGoneError();
  const [, pid, window, ...steps] = ref.split('/');
  return { pid: Number(pid), window: window === undefined ? undefined : Number(window), steps };
}

/** Returns a function that generates the path step of each sibling in turn: a hash of role and name, and a counter. */
export function createPathStepGenerator(): (nativeRole: string, name: string) => string {
  const counts = new Map<number, number>();
  return (nativeRole, name) => {
    let hash = 0;
    for (const unit of `${nativeRole}\n${name}`) hash = (Math.imul(hash, 1_000_003) + unit.codePointAt(0)!) >>> 0;
    const count = counts.get(hash) ?? 0;
    counts.set(hash, count + 1);
    return `${hash.toString(36)}.${count}`;
  };
}
