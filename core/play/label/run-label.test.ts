import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { FakeDesktop } from '../../test-support/fake-desktop/fake-desktop';
import { sameBitmap } from '../../vision/pictures/bitmap';
import { labelText } from './label-text';
import { RunLabel } from './run-label';

const CONTENT = { text: 'Playing', paused: false };
const CORNER = { x: 0, y: 500, width: 20, height: 20 };

beforeEach(() => {
  vi.useFakeTimers();
});
afterEach(() => {
  vi.useRealTimers();
});

async function setUp() {
  const fake = new FakeDesktop({ realTime: true });
  const bare = await fake.desktop.screen.capture();
  const isShownAfter = async (ms: number) => {
    await vi.advanceTimersByTimeAsync(ms);
    return !sameBitmap(bare, await fake.desktop.screen.capture());
  };
  const label = new RunLabel(fake.desktop);
  label.set(CONTENT);
  return { label, bare, isShownAfter };
}

test('a run that is over in a moment shows no label', async () => {
  const { label, isShownAfter } = await setUp();
  expect(await isShownAfter(900)).toBe(false);
  await label.close();
  expect(await isShownAfter(5000)).toBe(false);
});

test('the label stays for a screenshot of another place, leaves for one of its own, and comes back', async () => {
  const { label, bare, isShownAfter } = await setUp();
  expect(await isShownAfter(1000)).toBe(true);
  await label.desktop.screen.capture(CORNER);
  expect(await isShownAfter(0)).toBe(true);
  const seen = label.desktop.screen.capture();
  expect(await isShownAfter(1000)).toBe(false);
  expect(sameBitmap(await seen, bare)).toBe(true);
  expect(await isShownAfter(2000)).toBe(true);
  await label.close();
  expect(await isShownAfter(0)).toBe(false);
});

test('the label has the name, the row, the time left and the way to stop', () => {
  const facts = { name: 'Orders', paused: false, row: { number: 3, total: 40 }, stop: 'Escape', resume: 'F11' };
  const parts = (more: object) => labelText({ ...facts, ...more }).split('  ·  ');
  expect(parts({ secondsLeft: 130 })).toEqual([
    'Playing "Orders"',
    'row 3 of 40',
    'about 2 minutes left',
    'Stop: Escape',
  ]);
  expect(parts({ secondsLeft: 12 })).toContain('about 15 seconds left');
  expect(parts({ paused: true, row: undefined })).toEqual(['Paused "Orders"', 'Resume: F11', 'Stop: Escape']);
});
