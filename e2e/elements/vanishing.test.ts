import { describe, expect } from 'vitest';
import { someToolkits } from '../support/forms';
import { test } from '../support/stage-test';
import { stepsOf } from '../support/steps';

const PATH = ['File', 'Export', 'As table', 'Details', 'Cancel', 'Browse'];

/**
 * The toolkit matrix records the same widgets at human speed. Here the pointer jumps, so the recorder cannot look
 * ahead.
 */
async function namedAfterJumps(stage, toolkit, names) {
  const form = await stage.open(toolkit);
  const steps = await stage.pianola.record(async () => {
    for (const name of names) {
      await form.place(name);
      await stage.user.pauses(0.5);
      const { x, y } = await form.middle(name);
      await stage.user.does(`mousemove ${x} ${y} click 1`);
    }
  });
  return stepsOf(steps, 'click').map(({ target }) => target.element);
}

describe.each(someToolkits('GTK 3'))('vanishing widgets in %s', (toolkit) => {
  test('a menu item and a closing button are identified, though the pointer jumps and clicks at once', async ({
    stage,
  }) => {
    expect(await namedAfterJumps(stage, toolkit, PATH)).toEqual(
      PATH.map((name) => expect.stringContaining(`"${name}"`)),
    );
  });
});

test.for(someToolkits('Qt'))(
  'in %s a row is identified in a list that opens over its combo box',
  async (toolkit, { stage }) => {
    expect((await namedAfterJumps(stage, toolkit, ['Colour', 'Blue']))[1]).toContain('"Blue"');
  },
);
