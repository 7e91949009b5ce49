/** The time and memory of the search grow with the square of the number of differences. */
const MAX_DIFFERENCES = 2000;

/** For each diagonal k of the edit graph, at index k + d, how far into the first list d differences can reach. */
type Frontier = Int32Array;

/** Whether the best path to diagonal `k` comes from adding an item, rather than from removing one. */
function comesFromAdding(previous: Frontier, d: number, k: number): boolean {
  return k === -d || (k !== d && previous[k + d - 2]! < previous[k + d]!);
}

/** Myers' algorithm. Returns the frontier after each number of differences, or undefined if there are too many. */
function search(a: readonly string[], b: readonly string[]): Frontier[] | undefined {
  const frontiers: Frontier[] = [];
  for (let d = 0; d <= MAX_DIFFERENCES; d++) {
    const previous = frontiers[d - 1];
    const frontier = new Int32Array(2 * d + 1);
    frontiers.push(frontier);
    for (let k = -d; k <= d; k += 2) {
      let x = 0;
      if (previous) x = comesFromAdding(previous, d, k) ? previous[k + d]! : previous[k + d - 2]! + 1;
      while (x < a.length && x - k < b.length && a[x] === b[x - k]) x++;
      frontier[k + d] = x;
      if (x === a.length && x - k === b.length) return frontiers;
    }
  }
  return undefined;
}

/**
 * Pairs as many equal items of two lists as their order allows. Returns, for each item of `a`, the index of its partner
 * in `b`, or -1. If the lists differ very much, only their common beginning and end are paired.
 */
export function align(a: readonly string[], b: readonly string[]): number[] {
  const partners = new Array<number>(a.length).fill(-1);
  const most = Math.min(a.length, b.length);
  let head = 0;
  let tail = 0;
  for (; head < most && a[head] === b[head]; head++) partners[head] = head;
  for (; head + tail < most && a.at(-1 - tail) === b.at(-1 - tail); tail++)
    partners[a.length - 1 - tail] = b.length - 1 - tail;

  const frontiers = search(a.slice(head, a.length - tail), b.slice(head, b.length - tail)) ?? [];
  let k = a.length - b.length;
  for (let d = frontiers.length - 1; d >= 0; d--) {
    const previous = frontiers[d - 1];
    const adds = !!previous && comesFromAdding(previous, d, k);
    let start = 0;
    if (previous) start = adds ? previous[k + d]! : previous[k + d - 2]! + 1;
    for (let x = start; x < frontiers[d]![k + d]!; x++) partners[head + x] = head + x - k;
    k += adds ? 1 : -1;
  }
  return partners;
}
