import { describe, expect, test } from 'vitest';
import { SWAYS, SwayStage } from './stage';

const BLUE = [0x33, 0x66, 0xcc, 0xff];

describe.each(SWAYS)('two monitors on %s, at scales 1.25 and 2', (kind) => {
  const monitors = [
    { width: 1000, height: 800, scale: 1.25 },
    { width: 1200, height: 1200, scale: 2 },
  ];
  const stage = new SwayStage({ kind, monitors });

  test.for([
    ['the first', { x: 100, y: 120 }, 'normal'],
    ['the second', { x: 900, y: 80 }, 'normal'],
    ['the second, turned', { x: 900, y: 80 }, '90'],
    ['the second, turned and mirrored', { x: 900, y: 80 }, 'flipped-270'],
    ['the second, mirrored', { x: 900, y: 80 }, 'flipped'],
  ] as const)('clicks the very pixel and sees the window on %s', async ([, origin, transform]) => {
    await stage.command(`output HEADLESS-2 transform ${transform}`);
    const log = await stage.openLog();
    await log.window.moveTo(origin);
    const agent = await stage.startAgent();
    const { bounds } = await agent(({ titled }) => titled('Log'));
    expect(bounds).toMatchObject(origin);

    // A fractional scale blurs the window's edge.
    const inside = [2, bounds.width - 3].map((x) => ({
      x: origin.x + x,
      y: origin.y + (x > 2 ? bounds.height - 3 : 2),
    }));
    const outside = [
      { x: origin.x - 6, y: origin.y + 2 },
      { x: origin.x + 2, y: origin.y + bounds.height + 6 },
    ];
    const areBlue = () =>
      agent(
        async ({ screen }, points) => {
          const { data, width } = await screen.capture();
          return points!.map(({ x, y }) => data.subarray(4 * (y * width + x), 4 * (y * width + x + 1)).join());
        },
        [...inside, ...outside],
      ).then((colours) => colours.map((colour) => colour === BLUE.join()));
    await expect.poll(areBlue).toEqual([true, true, false, false]);

    const points = [
      { x: 41, y: 33 },
      { x: 202, y: 150 },
    ];
    await stage.pianola.play(points.map(({ x, y }) => ({ do: 'click', target: { x: origin.x + x, y: origin.y + y } })));
    await expect.poll(() => log.reports().filter(({ kind }) => kind === 'buttonDown')).toMatchObject(points);
    await stage.desktop.user.movesTo({ x: 5, y: 5 });
  });

  test('draws an outline across both, and reports the change of the screen', async () => {
    await stage.command('output HEADLESS-2 transform normal');
    const agent = await stage.startAgent();
    const seen = await agent(async ({ overlays, screen, displays, until }) => {
      let changes = 0;
      const stop = await screen.onChange(() => changes++);
      await overlays.outline().show({ x: 700, y: 500, width: 200, height: 40 });
      await until(() => changes > 0).finally(stop);
      const isLit = async (x: number) => (await screen.capture({ x, y: 500, width: 1, height: 1 })).data[2]! > 200;
      return { monitors: await displays.monitors(), lit: await Promise.all([690, 750, 850, 910].map(isLit)) };
    });
    expect(seen).toEqual({
      monitors: [
        { x: 0, y: 0, width: 800, height: 640 },
        { x: 800, y: 0, width: 600, height: 600 },
      ],
      lit: [false, true, true, false],
    });
  });
});
