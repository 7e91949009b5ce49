import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { inFullRun } from '../support/full-run';
import { centre, contains } from '../support/geometry';
import { CONDITIONS, recordTask, replayTask } from '../support/form-task';
import type { Toolkit } from '../support/forms';
import { bestFit } from '../support/pictures';
import { openStage, type Stage } from '../support/stage';
import { stepsOf } from '../support/steps';

const LONGEST_SELECTOR = 70;
const PICTURE_MARGIN = 24;

/** What the task clicks, in order. */
const CLICKED = [
  /^textbox.*Name/,
  /^textbox.*City/,
  /Subscribe/,
  /Colour|combobox/,
  /Blue/,
  /Sketch|canvas/,
  /Shipping.*Clear|Clear.*Shipping/,
  /Item 40/,
  /File/,
  /Export/,
  /As table/,
  /Sketch|canvas/,
  /Invert/,
  /Details/,
  /textbox/,
  /OK/,
  /Save/,
];

/** Every condition, in two replays. The benchmark tries each alone. */
const TOGETHER = {
  'moved, resized, partly covered and on a French layout': {
    at: { x: 431, y: 317 },
    ...CONDITIONS.resized,
    ...CONDITIONS['partly covered'],
    ...CONDITIONS['French layout'],
  },
  '3 s late and at double scale': { ...CONDITIONS['3 s late'], ...CONDITIONS['double scale'] },
};
const [FIRST_CHANGE, ...OTHER_CHANGES] = Object.keys(TOGETHER);

/** One row of the replay matrix: the task is recorded once, and played under each condition. */
export function describeMatrix(toolkit: Toolkit): void {
  describe(`a task recorded in ${toolkit}`, () => {
    let stage: Stage;
    let task: Awaited<ReturnType<typeof recordTask>>;
    const clicks = () => stepsOf(task.steps, 'click').map(({ target }) => target!);
    const clickOn = (name: RegExp) => clicks().find(({ element }) => name.test(element ?? ''))!;

    beforeAll(async () => {
      stage = await openStage();
      await stage.reset();
      task = await recordTask(stage, toolkit);
    });
    afterAll(() => stage.desktop.stop());

    test('names what was clicked by a short selector, with its window and a picture', () => {
      expect(clicks().map(({ element }) => element)).toEqual(CLICKED.map((name) => expect.stringMatching(name)));
      expect(clickOn(/Save/).element).toBe('button[name="Save"]');
      for (const { element, window, picture } of clicks()) {
        expect(element!.length, element).toBeLessThanOrEqual(LONGEST_SELECTOR);
        expect(window, element).toBeDefined();
        expect(existsSync(resolve(dirname(task.path), picture ?? 'no picture')), element).toBe(true);
      }
    });

    test('keeps an offset only where it matters', () => {
      const onSlider = { element: expect.stringMatching(/^slider/), offset: expect.anything() };
      expect(stepsOf(task.steps, 'drag')).toMatchObject([{ target: onSlider, to: onSlider }]);
      expect(stepsOf(task.steps, 'scroll')[0]!.target!.element).toBeDefined();
      expect(clickOn(/Sketch|canvas/).offset).toBeDefined();
      expect(clickOn(/Save/).offset).toBeUndefined();
    });

    test('has a picture that shows the widget', async () => {
      const [first, details, last] = await Promise.all(
        ['Sign in', 'Details', 'Save'].map((name) => task.form.place(name)),
      );
      const row = {
        x: first!.x - PICTURE_MARGIN,
        y: first!.y - PICTURE_MARGIN,
        width: last!.x + last!.width - first!.x + 2 * PICTURE_MARGIN,
        height: first!.height + 2 * PICTURE_MARGIN,
      };
      const fit = await bestFit(stage.desktop, resolve(dirname(task.path), clickOn(/Details/).picture!), row);
      expect(contains(details!, centre(fit)), JSON.stringify({ details, fit })).toBe(true);
      expect(fit.score).toBeGreaterThan(0.6);
    });

    test.for([FIRST_CHANGE, ...inFullRun(...OTHER_CHANGES)])('replays at full speed: %s', async (name) => {
      await stage.reset();
      const args = [task.path, '--speed', 'max', '--strict'];
      const { code, stderr, wrong } = await replayTask(stage, toolkit, TOGETHER[name], args);
      expect({ code, wrong }, stderr).toEqual({ code: 0, wrong: [] });
    });
  });
}
