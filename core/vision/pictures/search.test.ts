import fc from 'fast-check';
import { expect, test } from 'vitest';
import { crop, isPlain } from './bitmap';
import { MAX_MATCHES, findPicture } from './search';

function paint(width, height, colourAt) {
  const data = new Uint8Array(4 * width * height);
  for (let i = 0; i < width * height; i++) data.set([...colourAt(i % width, Math.floor(i / width)), 255], 4 * i);
  return { width, height, data };
}

function put(screen, { width, height, data }, x, y) {
  for (let row = 0; row < height; row++) {
    screen.data.set(data.subarray(4 * row * width, 4 * (row + 1) * width), 4 * ((y + row) * screen.width + x));
  }
  return screen;
}

function hash(...numbers) {
  const mix = (value) => Math.imul(value ^ (value >>> 15), 0x85ebca6b);
  return numbers.reduce((sum, number) => mix(mix(sum + number + 0x9e3779b9)), 0) >>> 24;
}

const grey = (level) => [level, level, level];
const blank = (level = 200) => paint(150, 70, () => grey(level));
/** Strokes one pixel thin, like small text. */
const strokes = (seed, ink = grey(20), paper = grey(200)) =>
  paint(30, 14, (x, y) => (hash(seed, x, y) < 70 ? ink : paper));
const spot = fc.record({ x: fc.nat(120), y: fc.nat(56) });
const check = (property) => fc.assert(property, { numRuns: 40 });

test('a part of any size is found where it was cut, at any contrast and in any channel', () =>
  check(
    fc.asyncProperty(
      fc.nat(),
      spot,
      fc.integer({ min: 5, max: 30 }),
      fc.integer({ min: 7, max: 14 }),
      fc.constantFrom(2, 6, 40, 255),
      fc.nat(2),
      async (seed, at, width, height, levels, channel) => {
        const screen = paint(150, 70, (x, y) =>
          [0, 1, 2].map((each) => (each === channel ? hash(seed, x, y) % levels : 90)),
        );
        const area = { ...at, width, height };
        expect((await findPicture(screen, crop(screen, area)))[0]).toEqual({ ...area, score: 1, scale: 1 });
      },
    ),
  ));

test('noise and a hover tint are tolerated', () =>
  check(
    fc.asyncProperty(fc.nat(), spot, async (seed, { x, y }) => {
      const screen = put(blank(), strokes(seed), x, y);
      screen.data.forEach((level, i) => (screen.data[i] = i % 4 === 3 ? level : level + 8 + (hash(i) % 5)));
      expect(await findPicture(screen, strokes(seed))).toMatchObject([{ x, y }]);
    }),
  ));

test('three wrong pixels, or another colour, make it a near match only', () =>
  check(
    fc.asyncProperty(fc.nat(), spot, fc.nat(29), fc.nat(11), async (seed, { x, y }, column, row) => {
      const other = strokes(seed);
      for (let i = row; i < row + 3; i++) {
        const at = 4 * (i * 30 + column);
        other.data.set(grey(220 - other.data[at]), at);
      }
      expect(await findPicture(put(blank(), other, x, y), strokes(seed))).toEqual([]);
      expect(await findPicture(put(blank(), strokes(seed, grey(20), [230, 200, 200]), x, y), strokes(seed))).toEqual(
        [],
      );
    }),
  ));

test('transparent pixels do not count', async () => {
  const picture = strokes(1);
  const screen = put(put(blank(), picture, 9, 8), strokes(2), 24, 8);
  expect(await findPicture(screen, picture)).toEqual([]);
  for (let i = 0; i < 30 * 14; i++) if (i % 30 >= 15) picture.data[4 * i + 3] = 0;
  expect(await findPicture(screen, { ...picture })).toMatchObject([{ x: 9, y: 8, score: 1 }]);
  picture.data.fill(0);
  await expect(findPicture(screen, { ...picture })).rejects.toThrow('wholly transparent');
});

test('all matches come best first, and a threshold cuts them off', async () => {
  const screen = put(put(blank(), strokes(1, grey(28), grey(208)), 3, 2), strokes(1), 120, 56);
  expect(await findPicture(screen, strokes(1))).toMatchObject([{ x: 120, score: 1 }, { x: 3 }]);
  expect(await findPicture(screen, strokes(1), { threshold: 1 })).toHaveLength(1);
});

test('a flat picture is found by its colour, without overlaps and up to a limit', async () => {
  const tile = paint(10, 10, () => [10, 120, 200]);
  const screen = put(
    blank(),
    paint(25, 10, () => [10, 120, 200]),
    7,
    9,
  );
  expect(await findPicture(screen, tile)).toMatchObject([
    { x: 7, y: 9 },
    { x: 17, y: 9 },
  ]);
  expect(
    await findPicture(
      blank(246),
      paint(10, 10, () => grey(255)),
    ),
  ).toEqual([]);
  expect(
    await findPicture(
      blank(),
      paint(1, 1, () => grey(200)),
    ),
  ).toHaveLength(MAX_MATCHES);
  expect([tile, strokes(1)].map(isPlain)).toEqual([true, false]);
});

test('a picture is found at twice and at half its size, at every phase', () =>
  check(
    fc.asyncProperty(fc.nat(), fc.nat(90), fc.nat(42), async (seed, x, y) => {
      const doubled = paint(60, 28, (x, y) => grey(hash(seed, x >> 1, y >> 1) < 70 ? 20 : 200));
      expect(await findPicture(put(blank(), doubled, x, y), strokes(seed))).toMatchObject([{ x, y, scale: 2 }]);
      expect(await findPicture(put(blank(), strokes(seed), x, y), doubled)).toMatchObject([{ x, y, scale: 0.5 }]);
    }),
  ));

test('a long search can be stopped', async () => {
  const stop = new AbortController();
  setTimeout(() => stop.abort(new Error('stopped')));
  // Half of all places are near misses.
  const stripes = paint(1200, 800, (x) => grey(x % 2 ? 0 : 255));
  const picture = paint(60, 60, (x, y) => grey(x % 2 ? 0 : 255 - (x === 30 && y === 30 ? 9 : 0)));
  await expect(findPicture(stripes, picture, { signal: stop.signal })).rejects.toThrow('stopped');
});
