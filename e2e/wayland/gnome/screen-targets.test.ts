// Recording, and targets that are pictures or text, on a second monitor that has a fractional scale.
import { expect, test } from 'vitest';
import { click } from '../../elements/form-targets';
import { centre } from '../../support/geometry';
import { stepsOf } from '../../support/steps';
import { PATIENCE, PLAY_FLAGS, openFormOn, useGnome } from '../elements/support';
import { clickAt } from '../record/support';

const FIRST_MONITOR = { width: 1024, height: 768 };
const scene = useGnome({ kind: 'gnome48', monitors: [FIRST_MONITOR, { width: 1600, height: 1000, scale: 1.25 }] });

test('a recorded click names its button, and the picture of that finds it again', async () => {
  const { desktop, pianola } = scene;
  const form = await openFormOn(scene, 'GTK 3', 'wayland');
  await form.window.moveTo({ x: FIRST_MONITOR.width + 71, y: 63 });
  const [{ bounds }] = JSON.parse(await pianola.start(['find', 'button[name="Delete"]', '--json']).succeeded());
  const path = desktop.newPath('.pianola.json');
  const recording = await pianola.startRecording([], path);
  await clickAt(desktop, { x: 0, y: 0 }, centre(bounds));
  const log = () => form.state().then((state) => state.log);
  await expect.poll(log, PATIENCE).toEqual(['Delete']);
  const [{ target }] = stepsOf(await recording.finish(), 'click') as [any];
  expect(target).toMatchObject({ element: 'button[name="Delete"]', picture: expect.stringContaining('.png') });

  await form.window.moveTo({ x: FIRST_MONITOR.width + 191, y: 103 });
  await pianola.play([click('button[name="Save"]')], ...PLAY_FLAGS);
  await pianola.play([{ do: 'click', target: { window: target.window, picture: target.picture } }], ...PLAY_FLAGS);
  await expect.poll(log, PATIENCE).toEqual(['Delete', 'Save', 'Delete']);
});

test('a click finds text on the screen', async () => {
  const form = await openFormOn(scene, 'GTK 3', 'wayland');
  await form.window.moveTo({ x: FIRST_MONITOR.width + 71, y: 63 });
  const target = { window: { title: 'Order form' }, text: 'Delete' };
  await scene.pianola.play([{ do: 'click', target }], ...PLAY_FLAGS);
  await expect.poll(async () => (await form.state()).log, PATIENCE).toEqual(['Delete']);
});
