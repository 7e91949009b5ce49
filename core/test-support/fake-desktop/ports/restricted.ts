import { DesktopError } from '../../../base/errors';
import type { Point, Rect } from '../../../base/geometry';
import { capabilitiesWith, fixedCapabilities, unavailablePort } from '../../../capabilities/availability';
import type { ElementNode } from '../../../model/elements/node';
import { flatten } from '../../../model/elements/tree';
import type { WindowInfo } from '../../../model/window';
import type { AccessibilityPort } from '../../../ports/accessibility';
import type { Availability } from '../../../ports/capabilities';
import type { Desktop } from '../../../ports/desktop';
import type { InputSession } from '../../../ports/input';
import type { Machine } from '../machine/machine';
import { ElementRegistry } from './element-registry';
import type { WindowManager } from '../machine/window-manager';

// Takes the input hook and all screen coordinates away from a fake desktop, as a Wayland compositor may.

const WHY = 'This desktop keeps that from programs.';
const REMEDY = 'Use another desktop.';
const UNAVAILABLE: Availability = { state: 'unavailable', why: WHY, remedy: REMEDY };
const NO_USER_INPUT = { userKeys: 0, userClicks: 0, alteredKeys: 0, holdsModifier: false };

/** Makes the error for a call that the desktop does not allow. */
type Refusal = (call: string) => Error;

/** `port` with some of its members replaced. */
function overriding<Port extends object>(port: Port, members: Partial<Port>): Port {
  return new Proxy(port, {
    get(target, name) {
      const member: unknown = Reflect.get(name in members ? members : target, name);
      return typeof member === 'function' ? (member.bind(target) as unknown) : member;
    },
  });
}

const relativeTo = (origin: Point, rect: Rect): Rect => ({ ...rect, x: rect.x - origin.x, y: rect.y - origin.y });

function withoutPosition(info: WindowInfo): WindowInfo {
  return { ...info, bounds: relativeTo(info.bounds, info.bounds), frame: relativeTo(info.bounds, info.frame) };
}

function restrictAccessibility(port: AccessibilityPort, windows: WindowManager, refusal: Refusal): AccessibilityPort {
  const makeRelative = <Nodes extends readonly ElementNode[]>(nodes: Nodes): Nodes => {
    const live = new Map(new ElementRegistry(windows).elements.map((element) => [element.ref, element]));
    for (const node of nodes) {
      const origin = live.get(node.ref)?.drawnIn?.bounds;
      if (node.bounds && origin) node.bounds = relativeTo(origin, node.bounds);
    }
    return nodes;
  };
  return overriding(port, {
    snapshot: async (root, options) => makeRelative(flatten(await port.snapshot(root, options)))[0]!,
    details: async (ref, options) => makeRelative([await port.details(ref, options)] as const)[0],
    ancestorPath: async (ref, options) => makeRelative(await port.ancestorPath(ref, options)),
    async fill(nodes, fields, options) {
      await port.fill(nodes, fields, options);
      if (fields.includes('bounds')) makeRelative(nodes);
    },
    async windowOf(ref, options) {
      const window = await port.windowOf(ref, options);
      return window && withoutPosition(window);
    },
    async at({ x, y }, options) {
      if (!options?.window) throw refusal('accessibility.at');
      const origin = windows.get(options.window.id)?.bounds;
      return origin ? makeRelative(await port.at({ x: origin.x + x, y: origin.y + y }, options)) : [];
    },
  });
}

function restrictSession(session: InputSession, refusal: Refusal): InputSession {
  const { monitor } = session;
  return overriding(session, {
    move() {
      throw refusal('input.move');
    },
    monitor: overriding(monitor, {
      read: async () => ({ ...(await monitor.read()), pointer: undefined, user: NO_USER_INPUT }),
    }),
  });
}

/** Each call that the desktop does not allow throws, and is also listed in `refusedCalls` in case it is caught. */
export function restrict(desktop: Desktop, machine: Machine, refusedCalls: string[]): Desktop {
  const { accessibility, input, windows, windowControl, screen } = desktop;
  const refusal: Refusal = (call) => {
    refusedCalls.push(call);
    return new DesktopError(`${call} was called. ${WHY}`, REMEDY);
  };
  const refusing = (call: string) => (): Promise<never> => Promise.reject(refusal(call));
  const lacking = { 'input.observe': UNAVAILABLE, 'windows.geometry': UNAVAILABLE };
  return {
    ...desktop,
    capabilities: fixedCapabilities(capabilitiesWith(lacking)),
    stop: {
      name: 'the Stop button',
      async watch(onStop) {
        const unsubscribe = machine.stopButton.on(onStop);
        return { close: async () => unsubscribe() };
      },
    },
    hook: unavailablePort(() => refusal('hook')),
    keyHold: unavailablePort(() => refusal('keyHold')),
    accessibility: restrictAccessibility(accessibility, machine.windows, refusal),
    input: overriding(input, {
      open: async () => restrictSession(await input.open(), refusal),
      isKeyDown: refusing('input.isKeyDown'),
      isButtonDown: refusing('input.isButtonDown'),
    }),
    windows: overriding(windows, {
      list: async () => (await windows.list()).map(withoutPosition),
      get: (id) => windows.get(id).then((window) => window && withoutPosition(window)),
      at: refusing('windows.at'),
      pointer: refusing('windows.pointer'),
      screenBounds: refusing('windows.screenBounds'),
    }),
    windowControl: overriding(windowControl, {
      async details(id) {
        const details = await windowControl.details(id);
        return details && { ...details, info: withoutPosition(details.info) };
      },
      request: (id, request) => (request.action === 'move' ? refusing('move')() : windowControl.request(id, request)),
    }),
    displays: overriding(desktop.displays, { monitors: refusing('displays.monitors') }),
    screen: overriding(screen, { capture: (region) => (region ? refusing('screen.capture')() : screen.capture()) }),
  };
}
