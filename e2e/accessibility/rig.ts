import { centre, sameRect } from '../../core/base/geometry';
import type { ElementNode, ElementRef } from '../../core/model/elements/node';
import { flatten } from '../../core/model/elements/tree';
import type { SnapshotOptions } from '../../core/ports/accessibility';
import { openDesktop } from '../../native/platform/desktop';
import { startDesktop, type Desktop } from '../support/desktop';
import { until } from '../support/until';
import { User } from '../support/user';

/** A busy machine must not pass for a hung program. */
const PATIENT = { timeout: 15_000 };

/** Makes this process a program of that desktop, and opens its ports. */
export function joinDesktop(desktop: Desktop, env: NodeJS.ProcessEnv = {}) {
  for (const name of Object.keys(process.env)) if (!(name in desktop.env)) delete process.env[name];
  Object.assign(process.env, desktop.env, env);
  return openDesktop();
}

/** The tests' only access to the platform: a desktop, its ports, and a simulated user. */
export async function openRig(options: Parameters<typeof startDesktop>[0] = {}) {
  const own = { ...process.env };
  const desktop = await startDesktop(options);
  const ports = await joinDesktop(desktop);
  const { accessibility: port, windows } = ports;
  const user = new User(desktop);

  const windowCalled = (title: string) =>
    until(`a window "${title}"`, async () => (await windows.list()).find((each) => each.title.includes(title)));

  /** Finds the window with this title, and returns its element, its application and helpers to query them. */
  async function inspect(title: string) {
    const window = await windowCalled(title);
    const root = await until(`the element of "${title}"`, () => port.rootOf(window, PATIENT));
    const app = (await port.ancestorPath(root, PATIENT))[0]!.ref;
    const read = async (options: SnapshotOptions = { only: 'visible' }, from: ElementRef = app) =>
      flatten(await port.snapshot(from, { ...PATIENT, fields: ['bounds', 'label', 'value'], ...options }));
    const look = async (roles: string, name?: string) => {
      const nodes = (await read({ only: 'visible', fields: [] })).filter(is(roles));
      await port.fill(
        nodes.filter((node) => !node.name),
        ['label'],
        PATIENT,
      );
      return nodes.find(is(roles, name));
    };
    /** Finds the first visible element with one of these roles, by its name or label. */
    const find = (roles: string, name?: string): Promise<ElementNode> =>
      until(`${roles} "${name}"`, async () => {
        const node = await look(roles, name);
        if (node) await port.fill([node], ['bounds', 'label', 'value'], PATIENT);
        return node;
      });
    /** Like the above, but waits until the element is on the screen and has stopped moving. */
    const still = (roles: string, name?: string): Promise<ElementNode> =>
      until(`${roles} "${name}" to be in sight`, async () => {
        const node = await find(roles, name);
        const later = (await port.ancestorPath(node.ref, PATIENT).catch(() => [])).at(-1);
        return (
          node.bounds &&
          later?.bounds &&
          later.states.includes('showing') &&
          sameRect(node.bounds, later.bounds) &&
          node
        );
      });
    const click = async (roles: string, name?: string, button = 1) =>
      user.clicks(centre((await still(roles, name)).bounds!), button);
    const gone = (roles: string, name?: string) =>
      until(`${roles} "${name}" to go`, async () => !(await look(roles, name)));
    return { window, root, app, read, find, still, click, gone };
  }

  async function close(): Promise<void> {
    await ports.close();
    await desktop.stop();
    for (const name of Object.keys(process.env)) delete process.env[name];
    Object.assign(process.env, own);
  }

  return { desktop, ports, port, windows, user, windowCalled, inspect, close };
}

export type Rig = Awaited<ReturnType<typeof openRig>>;
export type Inspected = Awaited<ReturnType<Rig['inspect']>>;

/** `roles` is one role, or several with bars between. */
export const is = (roles: string, name?: string) => (node: ElementNode) =>
  roles.split('|').includes(node.role) && (name === undefined || (node.name || node.label) === name);
