import { startDesktop } from './desktop';
import { Keyboard } from './keyboard';
import { Pianola } from './pianola';
import { PLACE, Probe } from './probe';
import { until } from './until';
import { User } from './user';

const PROBE_ORIGIN = { x: 100, y: 120 };
const SPARE_BUTTON = 10;
const POINTER_REST = { x: 20, y: 20 };

/** A desktop with a probe window on it, with the helpers that drive it. */
export async function openWorkplace() {
  const desktop = await startDesktop();
  const probe = await Probe.open(desktop);
  const keyboard = new Keyboard(desktop);
  const pianola = new Pianola(desktop);

  /** Puts everything back as it was at the start: US layout, nothing held, the probe empty and in front. */
  async function reset(): Promise<void> {
    await pianola.endAll();
    await keyboard.reset();
    await probe.reset();
    await probe.window.activate();
    await probe.moveTo(PROBE_ORIGIN);
    // A click of another button keeps GTK from counting the next click together with the last test's.
    const { x, y } = probe.onScreen(PLACE.canvas);
    desktop.x.move(x, y);
    await until('the probe to get a click', async () => {
      for (const down of [true, false]) desktop.x.button(SPARE_BUTTON, down);
      await desktop.x.sync();
      // A window of the last test may still be on its way to the front.
      if ((await probe.received('buttonUp')).length > 0) return true;
      await probe.window.activate();
      return undefined;
    });
    desktop.x.move(POINTER_REST.x, POINTER_REST.y);
    await desktop.x.sync();
    await probe.reset();
  }

  return { desktop, probe, keyboard, pianola, user: new User(desktop), reset };
}

export type Workplace = Awaited<ReturnType<typeof openWorkplace>>;
