import { sleep } from '../../../base/async';
import type { Point } from '../../../base/geometry';
import type { Button } from '../../../macro/fields';
import type { Chord } from '../../../model/keys/chord';
import { modifierOf, type Key } from '../../../model/keys/names';
import { PressCounter } from '../../../model/keys/press-counter';
import type { HookEvent } from '../../../ports/hook';
import type { ChildSession, InputPort, InputSession, KeyGate } from '../../../ports/input';
import type { InputMonitor } from '../../../ports/input-monitor';
import type { StopPort } from '../../../ports/stop';
import type { Sender } from '../machine/devices';
import { keyOfCode, keystrokeFor } from '../machine/keymap';
import type { Connection, Machine } from '../machine/machine';
import { waitForProgram } from './windows';

function monitorOf({ windows, devices, moments }: Machine, presses: PressCounter): InputMonitor {
  return {
    async read() {
      moments.emit();
      const isGrabbed = devices.isScreenLocked || windows.menus.length > 0;
      const ids = windows.stack.filter(({ type }) => type !== 'popup').map(({ id }) => id);
      return {
        focus: windows.focused?.id,
        windows: ids.sort((a, b) => a - b),
        pointer: { ...devices.pointer },
        grabbed: { keyboard: isGrabbed, pointer: isGrabbed },
        user: presses.state,
      };
    },
    confirm: (id, progress) => waitForProgram(windows.get(id), progress),
    holdsGrab: async () => false,
  };
}

class FakeInputSession implements InputSession {
  readonly monitor: InputMonitor;
  private readonly machine: Machine;
  private readonly presses = new PressCounter();
  private readonly heldKeys = new Set<Key>();
  private readonly heldButtons = new Set<Button>();
  private readonly unsubscribes: (() => void)[];

  constructor({ machine, closed }: Connection) {
    this.machine = machine;
    this.monitor = monitorOf(machine, this.presses);
    this.unsubscribes = [
      machine.devices.events.on(({ event, sender }) => this.observe(event, sender)),
      closed.on(() => {
        void this.close();
      }),
    ];
  }

  move(to: Point): void {
    this.machine.devices.move(to, 'session');
  }

  button(button: Button, down: boolean): void {
    if (down) this.heldButtons.add(button);
    else this.heldButtons.delete(button);
    this.machine.devices.button(button, down, 'session');
  }

  wheel(axis: 'x' | 'y', by: 1 | -1): void {
    this.machine.devices.wheel(axis === 'x' ? by : 0, axis === 'y' ? by : 0, 'session');
  }

  supportsKey(): boolean {
    return true;
  }

  async keyDown(key: Key): Promise<void> {
    this.heldKeys.add(key);
    this.machine.devices.keyDown(key, 'session');
  }

  keyUp(key: Key): void {
    this.heldKeys.delete(key);
    this.machine.devices.keyUp(key, 'session');
  }

  press({ key, modifiers }: Chord, count: number, gate: KeyGate): Promise<void> {
    return this.sendEach(count, gate, () => this.machine.devices.tap(key, modifiers, 'session'));
  }

  type(text: string, gate: KeyGate): Promise<void> {
    const strokes = [...text.replace(/\r\n?/g, '\n')].map(keystrokeFor);
    return this.sendEach(strokes.length, gate, (index) =>
      this.machine.devices.sendKeystroke(strokes[index]!, 'session'),
    );
  }

  async delivered(): Promise<void> {}

  /** Releases the modifiers that the user holds. */
  async prepare(): Promise<void> {
    for (const code of this.presses.heldModifiers) this.machine.devices.keyUp(keyOfCode(code), 'session');
  }

  /** Takes a moment, like a real round trip, so that timers can fire during a run that never waits. */
  flush(): Promise<void> {
    return sleep(1);
  }

  async attachChild(): Promise<ChildSession> {
    return { onMessage: () => undefined, end: async () => undefined };
  }

  async close(): Promise<void> {
    for (const key of this.heldKeys) this.keyUp(key);
    for (const button of this.heldButtons) this.button(button, false);
    for (const unsubscribe of this.unsubscribes) unsubscribe();
  }

  private async sendEach(count: number, gate: KeyGate, send: (index: number) => void): Promise<void> {
    for (let index = 0; index < count; index++) {
      await gate.before(index);
      this.machine.moments.emit();
      send(index);
      await gate.after(index);
    }
  }

  private observe(event: HookEvent, sender: Sender): void {
    const { presses } = this;
    if (event.kind === 'keyUp') presses.keyUp(event.code);
    if (event.kind === 'buttonDown' && sender === 'user') presses.userClicked();
    if (event.kind !== 'keyDown') return;
    if (sender === 'session') return presses.playedKeyDown();
    presses.userKeyDown(event.code, event.key);
  }
}

export function inputPort(connection: Connection): InputPort {
  const { devices } = connection.machine;
  return {
    open: async () => new FakeInputSession(connection),
    isKeyDown: async (key) => [...devices.keysDown].some((down) => down === key || modifierOf(down) === key),
    isButtonDown: async (button) => devices.isButtonDown(button),
  };
}

export function stopPort({ machine, closed }: Connection): StopPort {
  return {
    name: 'Escape',
    async watch(onStop) {
      const unsubscribe = machine.devices.events.on(({ event, sender }) => {
        if (sender === 'user' && event.kind === 'keyDown' && event.key === 'Escape') onStop();
      });
      closed.on(unsubscribe);
      return { close: async () => unsubscribe() };
    },
  };
}
