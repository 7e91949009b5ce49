import { quote } from '../base/text/format';
import { DESKTOP_REF, ElementGoneError, type ElementNode } from '../model/elements/node';
import type { WindowInfo } from '../model/window';
import {
  AppNotRespondingError,
  type AccessibilityEvent,
  type AppInfo,
  type CallOptions,
  type SnapshotOptions,
} from '../ports/accessibility';
import type { Desktop } from '../ports/desktop';
import { NoMatchError } from './errors';

type Ports = Pick<Desktop, 'accessibility' | 'windows'>;

const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

async function appOfWindow({ accessibility }: Ports, apps: AppInfo[], window: WindowInfo, options?: CallOptions) {
  const byProcess = apps.find(({ pid }) => pid !== undefined && pid === window.pid);
  if (byProcess) return byProcess;
  const root = await accessibility.rootOf(window, options);
  const [top] = root === undefined ? [] : await accessibility.ancestorPath(root, options);
  return apps.find(({ ref }) => ref === top?.ref);
}

/** The applications with this name, or else those with a window of this class. Case is ignored. */
export async function findApps(ports: Ports, name: string, options?: CallOptions): Promise<AppInfo[]> {
  const apps = await ports.accessibility.apps(options);
  const named = apps.filter((app) => sameName(app.name, name));
  if (named.length > 0) return named;

  const windows = (await ports.windows.list()).filter((window) => sameName(window.class, name));
  const owners = await Promise.all(windows.map((window) => appOfWindow(ports, apps, window, options)));
  const owning = apps.filter((app) => owners.includes(app));
  if (owning.length > 0) return owning;
  if (windows[0]) {
    const why = await ports.accessibility.explainAbsence(windows[0]);
    throw new NoMatchError(`${quote(name)} has a window, but no accessible elements`, [why]);
  }
  const names = [...new Set(apps.map((app) => quote(app.name)))];
  throw new NoMatchError(`no application is called ${quote(name)}`, [
    names.length > 0 ? `the applications are ${names.join(', ')}` : 'no application offers accessibility',
  ]);
}

/** The tree of one application, or for several, a desktop node that contains only those. */
export async function snapshotApps(
  { accessibility }: Ports,
  apps: readonly AppInfo[],
  options: SnapshotOptions,
): Promise<ElementNode> {
  if (apps.length === 1) return accessibility.snapshot(apps[0]!.ref, options);
  const root = await accessibility.snapshot(DESKTOP_REF, { ...options, depth: 0 });
  if (options.depth === 0) return root;
  const depth = options.depth === undefined ? undefined : options.depth - 1;
  const read = ({ ref, name }: AppInfo): Promise<ElementNode[]> =>
    accessibility.snapshot(ref, { ...options, depth }).then(
      (tree) => [tree],
      (error: unknown) => {
        if (error instanceof ElementGoneError) return [];
        if (!(error instanceof AppNotRespondingError)) throw error;
        const role = 'application';
        return [{ ref, role, nativeRole: role, name, states: [], childCount: 0, problem: error.message }];
      },
    );
  const children = (await Promise.all(apps.map(read))).flat();
  return { ...root, children, childCount: children.length };
}

/** Returns a filter that matches events by the rule of `findApps`, including programs that start later. */
export function appFilter({ windows }: Ports, name: string): (event: AccessibilityEvent) => Promise<boolean> {
  const known = new Map<number, boolean>();
  return async ({ app, pid }) => {
    if (sameName(app, name)) return true;
    if (pid === undefined) return false;
    if (!known.has(pid)) {
      const own = (await windows.list()).filter((window) => window.pid === pid);
      if (own.length > 0)
        known.set(
          pid,
          own.some((window) => sameName(window.class, name)),
        );
    }
    return known.get(pid) ?? false;
  };
}
