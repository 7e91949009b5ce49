// The module random.

import type { Builtin } from '../../script/language';
import type { Lowering } from '../../script/lowering';
import { applyFunction, arithmetic } from '../../script/operators';
import { isKind, list, type Computed, type Value } from '../../script/values';
import { change, itemAt, itemsOf, lengthOf } from './sequences';
import { rangeOf } from './standard';
import {
  allPure,
  bind,
  float,
  inModule,
  known,
  notImported,
  numberOf,
  reject,
  taking,
  wholeOf,
  type Builtins,
} from './types';

const MAX_DRAWS = 1000;
/** Each item that is drawn is a formula that names all of them. This limits the product of the two counts. */
const MAX_SHUFFLED = 20_000;
/** The items that are left to draw are letters of a text, from this one on. */
const FIRST_LETTER = 0x4e00;

function pick(lowering: Lowering, items: Value): Value {
  const index = lowering.random(0, arithmetic('-', lengthOf(items), 1), { whole: true });
  return itemAt(items, numberOf(index));
}

/** Draws different items, in a random order. */
function sample(lowering: Lowering, given: Value | undefined, count: number): Value {
  const items = itemsOf(given);
  if (count < 0 || count > items.length) notImported('drawing more items than there are');
  if (count * items.length > MAX_SHUFFLED) notImported('drawing from such a long list');
  const kept = (name: string, value: Value): Computed =>
    lowering.compute(name, (value as Computed).type, (value as Computed).formula);
  let left: Value = items.map((_, i) => String.fromCodePoint(FIRST_LETTER + i)).join('');
  const draw = (_: unknown, i: number): Value => {
    const place = lowering.random(1, items.length - i, { whole: true });
    const code = applyFunction('number', 'CODE', applyFunction('text', 'MID', left, place, 1));
    left = kept('not drawn', applyFunction('text', 'REPLACE', left, place, 1, ''));
    return itemAt(list(items), kept('drawn', arithmetic('-', code, FIRST_LETTER)));
  };
  return list(Array.from({ length: count }, draw));
}

/** The method of Box and Muller. */
const normal = taking('mu sigma', ({ mu = 0, sigma = 1 }, lowering) => {
  const standard = lowering.compute('random number', 'number', 'SQRT(-2 * LN(1 - RAND())) * COS(2 * PI() * RAND())');
  return float(arithmetic('+', numberOf(mu), arithmetic('*', numberOf(sigma), standard)));
});

const shuffle: Builtin = ([items], lowering) => {
  if (!isKind(items, 'list')) return reject(items, 'a list whose length is known');
  change(lowering, undefined, items, () => sample(lowering, items, items.items.length));
};

export const RANDOM: Builtins = inModule('random', {
  shuffle,
  // With a seed, the script would draw the same numbers in every run.
  seed: taking('a', ({ a }) => (a === undefined ? null : notImported('a fixed series of random numbers'))),
  ...allPure({
    random: (_, lowering) => float(lowering.random(0, 1, { whole: false })),
    uniform: taking('a b', ({ a, b }, lowering) => float(lowering.random(numberOf(a), numberOf(b), { whole: false }))),
    gauss: normal,
    normalvariate: normal,
    randint: taking('a b', ({ a, b }, lowering) => lowering.random(wholeOf(a), wholeOf(b), { whole: true })),
    randrange: (args, lowering) => pick(lowering, rangeOf(args)),
    choices(args, lowering, named) {
      const { items = null, k = 1 } = bind(
        'items k',
        args.length > 1 ? notImported('a choice by weights') : args,
        named,
      );
      const length = known(wholeOf(k));
      if (length > MAX_DRAWS) notImported('so many random choices');
      return list(Array.from({ length }, () => pick(lowering, items)));
    },
    choice: ([items], lowering) => pick(lowering, items ?? null),
    sample: taking('population k', ({ population, k }, lowering) => sample(lowering, population, known(wholeOf(k)))),
  }),
});
