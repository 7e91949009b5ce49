import type { AccessibilityEvent, EventKind } from '../../../../core/ports/accessibility';
import type { Toolkit } from '../client/app-connection';

const MAX_WINDOWS = 256;

/** Qt and GTK 4 report some window events only as state changes. */
function impliedKind(
  { kind, detail, on, element }: AccessibilityEvent,
  toolkit: Toolkit | undefined,
): EventKind | undefined {
  if (kind !== 'state' || (element?.role !== 'window' && element?.role !== 'dialog')) return undefined;
  if (detail === 'active') return on ? 'windowActivate' : 'windowDeactivate';
  if (detail === 'defunct' && on) return 'windowClose';
  // GTK 4.8 says that a new window is not showing, when it is.
  if (detail === 'showing' && toolkit !== 'gtk4') return on ? 'windowOpen' : 'windowClose';
  return undefined;
}

/** Adds implied window events and drops duplicates, so that each window event of a program is emitted exactly once. */
export class WindowLog {
  private readonly last = new Map<string, EventKind>();

  expand(event: AccessibilityEvent, toolkit: Toolkit | undefined): AccessibilityEvent[] {
    if (event.kind.startsWith('window')) return this.isNewEvent(event) ? [event] : [];
    const kind = impliedKind(event, toolkit);
    const { detail: _detail, on: _on, ...common } = event;
    return kind && this.isNewEvent({ ...common, kind }) ? [event, { ...common, kind }] : [event];
  }

  private isNewEvent({ kind, source }: AccessibilityEvent): boolean {
    const key = `${source} ${kind === 'windowOpen' || kind === 'windowClose' ? 'life' : 'focus'}`;
    if (this.last.get(key) === kind) return false;
    if (this.last.size >= MAX_WINDOWS) this.last.delete(this.last.keys().next().value!);
    this.last.set(key, kind);
    return true;
  }
}
