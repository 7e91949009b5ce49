import { expect, onTestFinished, test } from 'vitest';
import { startAgent } from '../../ports/agent';
import { startWaylandDesktop } from '../support/desktop';
import { setUpPianola } from '../support/pianola';

const OUTLINE_COLOUR = [0x63, 0x66, 0xf1, 0xff];

test('a region is captured in logical pixels, on monitors of scale 2 and 1.25', async () => {
  const monitors = [
    { width: 1920, height: 1200, scale: 2 },
    { width: 1280, height: 800, scale: 1.25 },
  ];
  const desktop = await startWaylandDesktop({ kind: 'gnome48', monitors, beforeLogin: setUpPianola });
  onTestFinished(desktop.stop);
  const run = await startAgent((...args) => desktop.start(process.execPath, args));
  await Promise.all([
    run(({ capabilities }) => capabilities.requestConsent(['screen.capture'], {})),
    desktop.pressShellButton('Allow'),
  ]);
  expect(await run(({ displays }) => displays.monitors())).toEqual([
    { x: 0, y: 0, width: 960, height: 600 },
    { x: 960, y: 0, width: 1024, height: 640 },
  ]);

  for (const x of [100, 1060]) {
    const { size, edge, inside } = await run(async ({ overlays, screen }, x) => {
      const outline = overlays.outline();
      await outline.show({ x: x!, y: 200, width: 40, height: 40 });
      const { width, height, data } = await screen.capture({ x: x! - 8, y: 192, width: 60, height: 32 });
      await outline.close();
      const pixel = (column: number) => [...data.slice(4 * (20 * width + column), 4 * (20 * width + column + 1))];
      return { size: [width, height], edge: pixel(8), inside: pixel(12) };
    }, x);
    expect({ size, edge }).toEqual({ size: [60, 32], edge: OUTLINE_COLOUR });
    expect(inside).not.toEqual(OUTLINE_COLOUR);
  }
  const belowFirstMonitor = await run(async ({ screen }) => [
    ...(await screen.capture({ x: 10, y: 620, width: 1, height: 1 })).data,
  ]);
  expect(belowFirstMonitor).toEqual([0, 0, 0, 255]);
});
