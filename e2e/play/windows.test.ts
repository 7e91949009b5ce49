import { expect } from 'vitest';
import { FULL_RUN } from '../support/full-run';
import { PLACE, Probe } from '../support/probe';
import { test } from '../support/test';

const clickAndType = (window) => [
  { do: 'click', target: { window, ...PLACE.canvas } },
  { do: 'type', text: 'here', target: { window } },
];

async function expectArrival(probe) {
  await expect.poll(() => probe.received('buttonDown')).toMatchObject([PLACE.canvas]);
  expect(await probe.text()).toBe('here');
}

test.for(['click', 'type'])(
  'a %s step whose window is missing fails, and does nothing',
  async (kind, { pianola, probe }) => {
    const steps = clickAndType({ title: 'Ledger' }).filter((step) => step.do === kind);
    const { code, stdout, stderr } = await pianola.startPlaying(steps, '--timeout', '200').done;
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    expect(stderr).toMatch(/Step 1 \(.*\) gave up after/);
    expect(stderr).toContain('Ledger');
    expect(stderr, 'it lists the windows that there are').toContain('Probe');
    expect(await probe.received('keyDown', 'buttonDown')).toEqual([]);
  },
);

test('a window that opens late is waited for', FULL_RUN, async ({ desktop, pianola, probe, onTestFinished }) => {
  const player = pianola.startPlaying([{ do: 'type', text: 'started' }, ...clickAndType({ title: '/^Late/' })]);
  await player.until('it starts', async () => (await probe.text()) === 'started');
  const late = await Probe.open(desktop, 'Latecomer');
  onTestFinished(() => late.close());
  await player.succeeded();
  await expectArrival(late);
  expect(await probe.text()).toBe('started');
});

test(
  'a covered window is raised, and its cover gets nothing',
  FULL_RUN,
  async ({ desktop, pianola, probe, onTestFinished }) => {
    const cover = await Probe.open(desktop, 'Cover');
    onTestFinished(() => cover.close());
    await cover.moveTo(probe.origin);
    await cover.window.activate();
    await pianola.play(clickAndType({ title: 'Probe' }), '--speed', 'max');
    await expectArrival(probe);
    expect(await cover.received('keyDown', 'buttonDown')).toEqual([]);
  },
);

test('a minimised window is brought back', async ({ pianola, probe }) => {
  await probe.window.minimise();
  await pianola.play(clickAndType({ class: 'Probe' }), '--speed', 'max');
  await expectArrival(probe);
});

test('a window on another workspace is reached', async ({ desktop, pianola, probe }) => {
  await desktop.run('wmctrl', '-n', '2');
  await desktop.run('wmctrl', '-s', '1');
  await expect.poll(() => probe.window.isActive()).toBe(false);
  await pianola.play(clickAndType({ title: 'Probe' }), '--speed', 'max');
  await expectArrival(probe);
});
