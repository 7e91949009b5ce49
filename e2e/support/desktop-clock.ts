import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const TICK_MS = 20;
/** A program that never stops working must not stop the clock for good. */
const MAX_STRETCH_MS = 3000;

function read(pid: string, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'latin1');
  } catch {
    return '';
  }
}

/**
 * A clock that stops while any of the desktop's programs is waiting for a processor. The simulated user therefore acts
 * at the same pace, relative to those programs, on a busy machine as on an idle one. Otherwise a menu could close
 * before the recorder had been scheduled at all.
 */
export class DesktopClock {
  private readonly members = new Map<string, boolean>();
  private readonly groups = new Set<string>();

  constructor(private readonly folder: string) {}

  /** Each program of the desktop leads a process group, which holds its helpers too. */
  addGroup(pid: number | undefined): void {
    this.groups.add(String(pid));
  }

  async pass(ms: number): Promise<void> {
    const started = performance.now();
    const pids = readdirSync('/proc').filter((name) => /^\d+$/.test(name) && this.isMember(name));
    const delays = (): number[] => pids.map((pid) => Number(read(pid, 'schedstat').split(' ')[1] ?? 0) / 1e6);
    let left = ms;
    let last = started;
    let before = delays();
    while (left > 0 && last - started < ms + MAX_STRETCH_MS) {
      await sleep(Math.min(TICK_MS, Math.max(left, TICK_MS / 2)));
      const time = performance.now();
      const after = delays();
      const starved = after.reduce((sum, delay, i) => sum + Math.max(0, delay - before[i]!), 0);
      left -= Math.max(0, time - last - starved);
      last = time;
      before = after;
    }
  }

  /** The X server, the window manager, the buses and all of Wine run with the desktop's folder in their environment. */
  private isService(pid: string): boolean {
    return (
      /^(Xvfb|openbox|xfwm4|Xwayland|ibus-.*|dbus-daemon|wineserver\d*|.*\.exe)$/m.test(read(pid, 'comm')) &&
      read(pid, 'environ').includes(this.folder)
    );
  }

  private isMember(pid: string): boolean {
    if (!this.members.has(pid)) {
      const group = /\) \S \d+ (\d+)/.exec(read(pid, 'stat'))?.[1] ?? '';
      this.members.set(pid, this.groups.has(group) || this.isService(pid));
    }
    return this.members.get(pid)!;
  }
}
