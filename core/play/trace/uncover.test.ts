import { expect, test } from 'vitest';
import { newMacro } from '../../macro/schema';
import { element } from '../../test-support/fake-desktop/element';
import { FakeDesktop } from '../../test-support/fake-desktop/fake-desktop';
import { Tracer } from './tracer';

const CLICK = { do: 'click', target: { window: { title: 'Form' }, element: 'button[name="Save"]' }, timeout: 100 };

test.for([
  ["the app's window", true, 'Form'],
  ["another program's window", false, 'Cover'],
] as const)('a suggestion has a picture only if it is not left under %s', async ([, isApp, top]) => {
  const fake = new FakeDesktop();
  fake.open('Form', element('button', 'Send'));
  fake.open({ title: 'Cover', bounds: await fake.desktop.windows.screenBounds() });
  const { pid } = (await fake.desktop.windows.list()).at(-1)!;
  const { trace } = await new Tracer(newMacro([CLICK]), 'Test', isApp ? pid : undefined).play(fake.desktop, {});
  expect(trace.nearMisses.map(({ area }) => area !== undefined)).toEqual([isApp]);
  expect((await fake.desktop.windows.list()).at(-1)!.title).toBe(top);
});
