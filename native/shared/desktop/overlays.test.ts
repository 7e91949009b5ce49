import { expect, test } from 'vitest';
import { overlaysOn } from './overlays';

const LABEL = { width: 100, height: 20 };

/** A screen of two monitors, with the primary one on the right. `shown` has the bounds of each visible overlay. */
function twoMonitors() {
  const shown = {};
  const overlays = overlaysOn({
    bounds: async () => ({ x: -800, y: 0, width: 1600, height: 600 }),
    primaryMonitor: async () => ({ x: 0, y: 0, width: 800, height: 600 }),
    createOverlay: (title) => ({
      showLabel: async (_text, _colour, place) => (shown[title] = place(LABEL)),
      showFrame: async (bounds) => (shown[title] = bounds),
      hide: async () => delete shown[title],
      destroy: async () => delete shown[title],
    }),
  });
  return { shown, overlays };
}

test('the indicator is centred at the top of the primary monitor', async () => {
  const { shown, overlays } = twoMonitors();
  await overlays.indicator().show('Recording', 'recording');
  expect(shown).toEqual({ 'Pianola indicator': { ...LABEL, x: 350, y: 6 } });
});

test('a further line stands below the indicator for as long as the text has it', async () => {
  const { shown, overlays } = twoMonitors();
  const indicator = overlays.indicator();
  await indicator.show('Recording\nName: Ada', 'recording');
  expect(shown['Pianola guide']).toEqual({ ...LABEL, x: 350, y: 30 });
  await indicator.show('Recording', 'recording');
  expect(Object.keys(shown)).toEqual(['Pianola indicator']);
  await indicator.show('Recording\nName: Ada', 'recording');
  await indicator.close();
  expect(shown).toEqual({});
});

test.each([
  ['below the outline', { x: -50, y: 100, width: 40, height: 30 }, { x: -50, y: 134 }],
  ['above it, and left of the edge', { x: 780, y: 570, width: 40, height: 30 }, { x: 700, y: 546 }],
  ['inside it', { x: -900, y: -10, width: 400, height: 700 }, { x: -800, y: 4 }],
])('a label goes %s', async (_where, bounds, corner) => {
  const { shown, overlays } = twoMonitors();
  await overlays.outline().show(bounds, 'button');
  expect(shown['Pianola label']).toEqual({ ...LABEL, ...corner });
});

test('an outline that leaves the screen is hidden with its label', async () => {
  const { shown, overlays } = twoMonitors();
  const outline = overlays.outline();
  await outline.show({ x: 0, y: 0, width: 10, height: 10 }, 'button');
  await outline.show({ x: 900, y: 0, width: 10, height: 10 }, 'button');
  expect(shown).toEqual({});
});
