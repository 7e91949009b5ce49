import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PointLandmarks } from '../../record/inspect/landmarks';
import { crop } from '../../vision/pictures/bitmap';
import { RecordedLook } from './recorded-look';

const AREA = { x: 0, y: 0, width: 420, height: 200 };
const ROW = 22;
const signal = new AbortController().signal;

/** A window that is drawn in a made-up font, in which each character is its own pattern of 5 by 9 pixels. */
class Screen {
  width = AREA.width;
  height = AREA.height;
  data = new Uint8Array(4 * AREA.width * AREA.height).fill(255);

  fill({ x, y, width, height }, level) {
    for (let v = y; v < y + height; v++)
      for (let u = x; u < x + width; u++) this.data.set([level, level, level], 4 * (v * this.width + u));
    return this;
  }

  write(text, x, y, level = 0) {
    for (const [i, character] of [...text].entries()) {
      let seed = character.charCodeAt(0);
      for (let dot = 0; dot < 45 && character !== ' '; dot++) {
        seed = (seed * 75 + 74) % 65537;
        if (dot % 5 === 0 || seed % 3 === 0)
          this.fill({ x: x + 7 * i + (dot % 5), y: y + Math.floor(dot / 5), width: 1, height: 1 }, level);
      }
    }
    return this;
  }
}

function list(names, { selected = '', button = '', ink = 0 } = {}) {
  const screen = new Screen();
  for (const [i, name] of names.entries()) {
    if (name === selected) screen.fill({ x: 4, y: 10 + ROW * i, width: 400, height: ROW }, 90);
    for (const [text, x] of [
      [name, 20],
      [button, 300],
    ])
      screen.write(text, x, 16 + ROW * i, name === selected ? 255 : ink);
  }
  return screen;
}
const rowOf = (names, name, x) => ({ x, y: 20 + ROW * names.indexOf(name) });

function icons(names) {
  const screen = new Screen();
  for (const [i, name] of names.entries())
    screen
      .fill({ x: 30 + 100 * i, y: 20, width: 40, height: 48 }, 243)
      .write(name, 50 + 100 * i - Math.floor(3.5 * name.length), 76);
  return screen;
}

/** Records a click, and returns the function that says where it lands on another screen. */
async function record(screen, point, { formatOne = false } = {}) {
  const landmarks = formatOne ? undefined : PointLandmarks.of({ area: AREA, cut: (part) => crop(screen, part) }, point);
  const look = await landmarks?.toLook({ ocr: { read: async () => [] }, lost: signal });
  const area = look ? landmarks.area : { x: point.x - 48, y: point.y - 20, width: 96, height: 40 };
  const recorded = new RecordedLook({ picture: 'pictures/0123456789abcdef.png', look }, crop(screen, area));
  return async (pixels) =>
    (await recorded.find({ area: AREA, pixels }, { point }, { elsewhere: true, isReachable: async () => true, signal }))
      .point;
}

const NAMES = ['Alice', 'Carol', 'invoice-12', 'Dave'];

describe.each([
  ['on its words', 'Carol', 30, ''],
  ['on its blank part', 'invoice-12', 220, ''],
  ['on a button that every row has', 'Carol', 320, 'Delete'],
])('a click in a row, %s', (_, name, x, button) => {
  test('finds that row among any others, selected or not, and finds nothing if the row is missing', async () => {
    const replay = await record(list(NAMES, { button }), rowOf(NAMES, name, x));
    const all = [...NAMES, 'Caroline', 'Ann Carol', 'Carla', 'invoice-13'];
    await fc.assert(
      fc.asyncProperty(fc.shuffledSubarray(all), fc.constantFrom(...all), async (names, selected) => {
        expect(await replay(list(names, { selected, button }))).toEqual(
          names.includes(name) ? rowOf(names, name, x) : undefined,
        );
      }),
      { numRuns: 25 },
    );
  });
});

test('a size or a date that happens to be unique does not identify its row', async () => {
  const table = (rows) =>
    rows.reduce(
      (screen, [name, size, date], i) =>
        screen
          .write(name, 20, 16 + ROW * i)
          .write(size, 200, 16 + ROW * i)
          .write(date, 257, 16 + ROW * i),
      new Screen(),
    );
  const others = ['agenda', 'budget', 'letter'].map((name) => [name, '11-kilo', '2026-03-01']);
  const replay = await record(table(others.toSpliced(2, 0, ['draft', '10-kilo', '2026-03-01'])), {
    x: 220,
    y: 20 + 2 * ROW,
  });
  expect(await replay(table([['draft', '10-kilo', '2026-04-17'], ...others]))).toEqual({ x: 220, y: 20 });
  expect(await replay(table(others.toSpliced(2, 0, ['notes', '10-kilo', '2026-03-01'])))).toBeUndefined();
});

test('what is greyed out is not clicked', async () => {
  const replay = await record(list(NAMES), rowOf(NAMES, 'Carol', 30));
  expect(await replay(list(NAMES, { ink: 170 }))).toBeUndefined();
});

test('neither of two rows with the same words is chosen', async () => {
  const replay = await record(list(NAMES), rowOf(NAMES, 'Carol', 30));
  expect(await replay(list(['Carol', 'Bob', 'Carol']))).toBeUndefined();
});

test('one of several equal icons is identified by its caption', async () => {
  const replay = await record(icons(['agenda', 'invoice', 'letter']), { x: 150, y: 40 });
  expect(await replay(icons(['agenda', 'budget', 'invoice']))).toEqual({ x: 250, y: 40 });
  expect(await replay(icons(['agenda', 'letter']))).toBeUndefined();
});

test('an area that was blank must still be blank', async () => {
  const replay = await record(new Screen(), { x: 60, y: 20 });
  expect(await replay(new Screen())).toEqual({ x: 60, y: 20 });
  expect(await replay(list(['Delete all']))).toBeUndefined();
});

test('a recording without landmarks plays if the recorded words are there, and stops if they differ', async () => {
  const point = rowOf(NAMES, 'Carol', 50);
  const replay = await record(list(NAMES), point, { formatOne: true });
  expect(await replay(list(NAMES, { selected: 'Carol' }))).toEqual(point);
  expect(await replay(list(['Bob', ...NAMES]))).toEqual({ ...point, y: point.y + ROW });
  expect(await replay(list(['Alice', 'Carla', 'invoice-12']))).toBeUndefined();
});

test('a recording without landmarks plays wherever its picture cuts the words, selected or not', async () => {
  const names = ['The first long row of the list', 'Another row that is longer', 'A third row among them', 'Last'];
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 48, max: 190 }), fc.constantFrom('', names[1]), async (x, selected) => {
      const point = rowOf(names, names[1], x);
      const replay = await record(list(names), point, { formatOne: true });
      expect(await replay(list(names, { selected }))).toEqual(point);
    }),
    { numRuns: 40 },
  );
});
