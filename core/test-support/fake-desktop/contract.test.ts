import { beforeEach, describe } from 'vitest';
import { sleep } from '../../base/async';
import type { Desktop } from '../../ports/desktop';
import { portContract } from '../port-contract/contract';
import type { Agent, Report, Rig } from '../port-contract/rig';
import { toolsFor } from '../port-contract/tools';
import { element } from './element';
import type { FakeElement } from './machine/element';
import { FakeDesktop, PROFILES, type Profile } from './fake-desktop';
import { elementAt } from './machine/layout';
import { FakeProgram } from './machine/program';

const KEY_GAPS_MS = { quickly: [30], unevenly: [60, 120, 1, 90, 5] };

/** The twin of e2e/fixtures/subject/gtk.py. */
function openSubject(fake: FakeDesktop, report: (report: Report) => void): FakeProgram {
  const program = new FakeProgram('subject');
  const onInput = ({ name, value }: FakeElement) => report({ kind: 'text', name, text: value });
  const onClick = ({ name }: FakeElement) => {
    report({ kind: 'clicked', name });
    if (name === 'Hang') program.hang();
  };
  const canvas = element('canvas', { colour: [0x33, 0x66, 0xcc], place: { x: 0, y: 200, width: 200, height: 100 } });
  fake.open({ title: 'Other', program, bounds: { x: 600, y: 100, width: 200, height: 100 } });
  fake.open(
    {
      title: 'Subject',
      program,
      bounds: { x: 60, y: 80, width: 500, height: 320 },
      onPointer(event, window) {
        if (elementAt(window, event) !== canvas) return;
        if (event.kind === 'buttonDown') report({ ...event, kind: 'button' });
        if (event.kind === 'wheel') report({ ...event });
      },
    },
    element('textbox', { name: 'Name', onInput, place: { x: 70, y: 10, width: 200, height: 30 } }),
    element('password', { name: 'Secret', onInput, place: { x: 70, y: 50, width: 200, height: 30 } }),
    element('button', { name: 'Greet', onClick, place: { x: 10, y: 90, width: 80, height: 30 } }),
    element('checkbox', { name: 'Agree', onClick, place: { x: 100, y: 90, width: 80, height: 30 } }),
    element('button', { name: 'Hang', onClick, place: { x: 190, y: 90, width: 80, height: 30 } }),
    canvas,
  );
  return program;
}

function openRig(profile: Profile): Rig {
  const fake = new FakeDesktop({ profile });
  const { user, desktop } = fake;
  const reports: Report[] = [];
  const program = openSubject(fake, (report) => reports.push(report));
  const desktops = new Map<Agent, Desktop>();
  const agentOn = (ports: Desktop): Agent => {
    const openDesktop = async () => fake.connect();
    const tools = toolsFor(ports, { pid: fake.lastPid, subjectTitle: 'Subject', openDesktop });
    const agent: Agent = async (work, argument) => await work(tools, argument!);
    desktops.set(agent, ports);
    return agent;
  };
  return {
    run: agentOn(desktop),
    user: {
      presses: (...chords) => user.presses(...chords),
      holds: (key) => user.holds(key),
      releases: (key) => user.releases(key),
      clicks: (point, button) => user.clicks(point, button),
      stopsRun: () => fake.stopRun(),
      scrollsDown: () => user.scrolls(1),
      async types(text, pace) {
        for (const [i, character] of [...text].entries()) {
          user.types(character);
          await sleep(KEY_GAPS_MS[pace][i % KEY_GAPS_MS[pace].length]!);
        }
      },
    },
    programName: /^subject/,
    notice: { shownBy: 'label', near: { x: 560, y: 0 } },
    lacks: (...needed) => needed.some((capability) => desktop.capabilities.current()[capability].state !== 'ready'),
    startAgent: async () => agentOn(fake.connect()),
    kill: (agent) => desktops.get(agent)!.close(),
    wake: () => program.resume(),
    reports: (kind) => reports.filter((report) => report.kind === kind),
  };
}

describe.for(PROFILES)('the ports of the %s fake desktop', (profile) => {
  const rig = {} as Rig;
  beforeEach(() => {
    Object.assign(rig, openRig(profile));
  });
  portContract(rig);
});
