import { describe, expect } from 'vitest';
import { fixture, SYSTEM_PYTHON } from '../support/paths';
import { test } from '../support/stage-test';
import { stepsOf } from '../support/steps';
import { AppWindow } from '../support/windows';

/** Opens the window, and clicks its first button to see that it takes input. */
async function openButtons(stage, { buttons = 2000, lagMs = 0 } = {}) {
  const program = stage.desktop.start(SYSTEM_PYTHON, [fixture('forms/many-buttons.py'), `${buttons}`, `${lagMs}`]);
  stage.keep({ close: () => program.stop() });
  const { x, y } = await (await AppWindow.find(stage.desktop, 'Many buttons')).origin();
  const clicked = () => program.stdout.split('\n').slice(0, -1);
  const burst = (count) =>
    stage.user.does(
      ...Array.from(
        { length: count },
        (_, i) => `mousemove ${x + 60 + (i % 5) * 125} ${y + 18 + i * 20} click --delay 60 1`,
      ),
    );
  await burst(1);
  await program.until('the first click', () => clicked().length === 1);
  return { program, clicked, burst };
}

const elementsOf = (steps) => stepsOf(steps, 'click').map(({ target }) => target.element);

test('quick clicks among 2,000 buttons all arrive, even with the recorder suspended, and each gets its element', async ({
  stage,
}) => {
  const { clicked, burst } = await openButtons(stage);
  const recording = await stage.pianola.startRecording();
  await burst(20);
  await expect.poll(() => clicked().length).toBe(21);
  // Input that arrives while the recorder cannot run at all is not passing through it.
  recording.process.child.kill('SIGSTOP');
  await burst(3);
  await expect.poll(() => clicked().length).toBe(24);
  recording.process.child.kill('SIGCONT');
  const named = elementsOf(await recording.finish());
  expect(named).toHaveLength(23);
  expect(named.slice(0, 20)).toEqual(
    clicked()
      .slice(1, 21)
      .map((name) => `button[name="${name}"]`),
  );
});

describe("a click gets its element even before the window's first snapshot", () => {
  test('when the snapshot takes over ten seconds', async ({ stage }) => {
    const { burst } = await openButtons(stage, { buttons: 300, lagMs: 6 });
    expect(elementsOf(await stage.pianola.record(() => burst(1)))).toEqual(['button[name="Button 1"]']);
  });

  test('when the program does not respond for a few seconds', async ({ stage }) => {
    const { program, burst } = await openButtons(stage);
    program.child.kill('SIGSTOP');
    const steps = await stage.pianola.record(async () => {
      await burst(1);
      await stage.user.does('sleep 1');
      program.child.kill('SIGCONT');
    });
    expect(elementsOf(steps)).toEqual(['button[name="Button 1"]']);
  });
});
