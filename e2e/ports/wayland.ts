import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import type { Capability } from '../../core/model/capabilities';
import { portContract } from '../../core/test-support/port-contract/contract';
import type { Rig } from '../../core/test-support/port-contract/rig';
import { SYSTEM_PYTHON, fixture } from '../support/paths';
import { AppWindow } from '../support/windows';
import { allowWhenAsked } from '../wayland/support/consent';
import { startWaylandDesktop, type WaylandDesktop, type WaylandOptions } from '../wayland/support/desktop';
import { startAgent } from './agent';
import { X11, killAgent, parseReports } from './rig';
import { contractUser } from './user';

const ORIGINS = { Other: { x: 700, y: 100 }, Subject: { x: 100, y: 200 } };
const POINTER_REST = { x: 5, y: 300 };
const SUBJECT_TIMEOUT_MS = 60_000;

/** How to set up the port contract on one Wayland desktop. */
export interface WaylandPlatform extends WaylandOptions, Pick<Rig, 'notice' | 'refusedActions'> {
  /** What this desktop must have, so that no test is skipped by mistake. */
  capabilities: Capability[];
  /** How the user stops a run, if not by Escape. */
  stopsRun?(desktop: WaylandDesktop): Promise<void>;
}

export interface WaylandRig extends Rig {
  desktop: WaylandDesktop;
  /** Brings the subject to the front, with the focus in its empty Name field. */
  reset(): Promise<void>;
}

async function openRig(desktop: WaylandDesktop, platform: WaylandPlatform): Promise<WaylandRig> {
  // GNOME draws no title bars, and one that the program draws would be a part of its window.
  const hasTitleBar = !platform.kind.startsWith('gnome');
  // GNOME 43 gives a key the modifiers that are down when IBus has passed it on, which is too late for a simulated user.
  const env = platform.kind === 'gnome43' ? { GTK_IM_MODULE: 'gtk-im-context-simple' } : {};
  const subject = desktop.start(SYSTEM_PYTHON, [fixture('subject/gtk.py'), ...(hasTitleBar ? [] : ['--undecorated'])], {
    env,
  });
  await (await AppWindow.find(desktop, 'Other', SUBJECT_TIMEOUT_MS)).moveTo(ORIGINS.Other);
  const window = await AppWindow.find(desktop, 'Subject', SUBJECT_TIMEOUT_MS);
  await window.moveTo(ORIGINS.Subject);
  const newAgent = () => startAgent((...args) => desktop.start(process.execPath, args));
  const run = await newAgent();
  const capabilities = await run(({ capabilities }) => capabilities.current());
  const { stopsRun } = platform;
  let [read, origin] = [0, ORIGINS.Subject];

  return {
    desktop,
    run,
    user: { ...contractUser(desktop), ...(stopsRun && { stopsRun: () => stopsRun(desktop) }) },
    programName: X11.programName,
    notice: platform.notice,
    refusedActions: platform.refusedActions,
    hasNoTitleBar: !hasTitleBar,
    lacks: (...needed) => needed.some((capability) => capabilities[capability].state === 'unavailable'),
    startAgent: newAgent,
    kill: killAgent,
    wake: () => writeFileSync(join(desktop.folder, 'wake'), ''),
    // A Wayland program knows only where in its own window a button was pressed.
    reports: (kind) =>
      parseReports(subject.stdout.slice(read), kind).map((report) =>
        kind === 'button' ? { ...report, x: Number(report.x) + origin.x, y: Number(report.y) + origin.y } : report,
      ),
    async reset() {
      await window.activate();
      // Where the pointer is drawn in software, it shows in a picture of the screen.
      await desktop.user.movesTo(POINTER_REST);
      origin = await window.origin();
      const before = subject.stdout.lastIndexOf('\n') + 1;
      subject.child.kill('SIGUSR1');
      await subject.until('the subject to be reset', () => parseReports(subject.stdout.slice(before), 'reset').length);
      read = subject.stdout.lastIndexOf('\n') + 1;
    },
  };
}

/** Declares the port contract on a Wayland desktop. `moreCases` declares tests that run before it, on the same rig. */
export function waylandContract(platform: WaylandPlatform, moreCases?: (rig: WaylandRig) => void): void {
  const rig = {} as WaylandRig;
  let stop: (() => Promise<void>) | undefined;
  beforeAll(async () => {
    const desktop = await startWaylandDesktop(platform);
    const stopAllowing = allowWhenAsked(desktop);
    stop = () => stopAllowing().finally(desktop.stop);
    Object.assign(rig, await openRig(desktop, platform));
  });
  beforeEach(() => rig.reset());
  afterAll(() => stop?.());

  test('has the capabilities of this desktop', () => {
    expect(platform.capabilities.filter((capability) => rig.lacks(capability))).toEqual([]);
  });
  moreCases?.(rig);
  portContract(rig);
}
