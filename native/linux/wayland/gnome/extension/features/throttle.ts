import type { Scope } from '../frame/scope';

/** Returns a function that calls `notify` soon, and at most once in `ms`. */
export function throttled(scope: Scope, ms: number, notify: () => void): () => void {
  let isPending = false;
  return () => {
    if (isPending) return;
    isPending = true;
    scope.timeout(ms, () => {
      isPending = false;
      notify();
    });
  };
}
