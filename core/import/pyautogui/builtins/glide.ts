// Movements of the pointer whose duration may be computed at play time. A step needs a fixed one.

import { lowerLoop } from '../../script/loops';
import type { Lowering } from '../../script/lowering';
import { applyFunction, arithmetic, compare } from '../../script/operators';
import type { Computed, Value } from '../../script/values';
import { pauseFor } from './pause';
import { numberOf } from './types';

/** PyAutoGUI moves the pointer once in each such time. */
const HOP_SECONDS = 0.05;

export type Pair = [x: number | Computed, y: number | Computed];

export interface Movement {
  to: Pair;
  isRelative?: boolean;
  seconds: Value | undefined;
  /** A movement that takes no more seconds than this is a jump. */
  shortest?: Value;
}

function hop(lowering: Lowering, { to, isRelative }: Movement, seconds: Computed): void {
  const from = lowering.input.pointer();
  const count = applyFunction(
    'number',
    'MAX',
    1,
    applyFunction('number', 'INT', arithmetic('/', seconds, HOP_SECONDS)),
  );
  const hops = lowering.compute('hops', 'number', (count as Computed).formula);
  lowerLoop(lowering, {
    times: hops,
    isCounted: true,
    round(round) {
      const [x, y] = from.map((start, i) => {
        const distance = isRelative ? to[i]! : arithmetic('-', to[i]!, start);
        return arithmetic(
          '+',
          start,
          applyFunction('number', 'ROUND', arithmetic('/', arithmetic('*', distance, round), hops)),
        );
      });
      pauseFor(lowering, arithmetic('/', seconds, hops));
      lowering.input.moveTo(x, y);
    },
  });
}

export function glide(lowering: Lowering, movement: Movement): void {
  const { input } = lowering;
  const { to, isRelative, shortest = 0 } = movement;
  const seconds = numberOf(movement.seconds ?? 0);
  const move = (ms: number): void => (isRelative ? input.moveBy(...to, ms) : input.moveTo(...to, {}, ms));
  lowering.choose(
    compare('>', seconds, numberOf(shortest)),
    () => (typeof seconds === 'number' ? move(seconds * 1000) : hop(lowering, movement, seconds)),
    () => move(0),
  );
}
