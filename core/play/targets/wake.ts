import type { WakeSource } from '../../base/change-waiter';
import { ignoreError } from '../../base/debug';
import { changesOverTime } from '../../formula/inspect';
import { leavesOf, type Condition } from '../../macro/condition';
import type { Desktop } from '../../ports/desktop';

/** A code condition can depend on anything, so it is polled. */
const CODE_POLL_MS = 200;

export type Change = 'windows' | 'elements' | 'screen' | 'time';

/** The kinds of desktop change that can affect these conditions. */
export function changesFor(conditions: readonly Condition[]): Change[] {
  return conditions.flatMap(leavesOf).flatMap(({ present, absent, pixel, formula, code }): Change[] => {
    if (formula !== undefined) return changesOverTime(formula) ? ['time'] : [];
    const target = present ?? absent;
    if (!target) return pixel ? ['screen'] : code ? ['time'] : [];
    return [
      'windows',
      ...(target.element ? (['elements'] as const) : (target.picture ?? target.text) ? (['screen'] as const) : []),
    ];
  });
}

export function wakeOn({ windows, screen, accessibility }: Desktop, changes: readonly Change[]): WakeSource {
  const sources: Record<Change, WakeSource> = {
    windows: (listener) => windows.onChange(listener),
    screen: (listener) => screen.onChange(listener),
    async elements(listener) {
      const subscription = await accessibility.listen(listener);
      return () => {
        void subscription.stop().catch(ignoreError('play'));
      };
    },
    time(listener) {
      const timer = setInterval(listener, CODE_POLL_MS);
      return Promise.resolve(() => clearInterval(timer));
    },
  };
  return async (listener) => {
    const started = await Promise.allSettled([...new Set(changes)].map((change) => sources[change](listener)));
    return () => started.forEach((result) => result.status === 'fulfilled' && result.value());
  };
}
