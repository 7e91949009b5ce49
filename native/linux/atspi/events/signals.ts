import type { AccessibilityEvent, EventKind } from '../../../../core/ports/accessibility';
import type { Message } from '../../dbus/message';
import { NULL_PATH, ROOT_PATH } from '../bus/calls';
import { Bit, has } from '../bus/states';

/** Toolkits send only the events that someone has registered for. */
export const EVENT_NAMES = [
  ...['state-changed', 'text-changed', 'property-change', 'children-changed'].map((name) => `object:${name}`),
  ...['selection-changed', 'bounds-changed', 'active-descendant-changed'].map((name) => `object:${name}`),
  'focus:',
  'window:',
];
export const MATCH_RULES = [
  ...['Object', 'Window', 'Focus'].map((name) => `type='signal',interface='org.a11y.atspi.Event.${name}'`),
  "type='signal',interface='org.a11y.atspi.Cache',member='AddAccessible'",
];

const PLAIN_KINDS = new Map<string, EventKind>([
  ['Focus', 'focus'],
  ['SelectionChanged', 'selection'],
  ['BoundsChanged', 'bounds'],
  ['Create', 'windowOpen'],
  ['Destroy', 'windowClose'],
  ['Close', 'windowClose'],
  ['Activate', 'windowActivate'],
  // GTK 4.8 spells these two in lower case, and leaves out the first for a new window.
  ['activate', 'windowActivate'],
  ['deactivate', 'windowDeactivate'],
  ['Deactivate', 'windowDeactivate'],
]);

const STATE_NAMES = new Map([
  ['sensitive', 'enabled'],
  ['indeterminate', 'mixed'],
  ['invalid-entry', 'invalid'],
  ['is-default', 'default'],
]);

/** The part of an event that its signal contains. `text` may be a password, and has not been checked yet. */
export type RawEvent = Pick<AccessibilityEvent, 'kind' | 'time' | 'detail' | 'on' | 'text'> & { path: string };

const BRIDGE_PATHS = '/org/a11y/atspi/accessible/';

function pathIn(address: unknown): string | undefined {
  const path: unknown = Array.isArray(address) ? address[1] : undefined;
  return typeof path === 'string' && /^(\/\w+)+$/.test(path) && path !== NULL_PATH ? path : undefined;
}

/** Parses a signal into its event, plus any window event that it implies. */
export function rawEventsOf(signal: Message): RawEvent[] {
  const rawEvent = rawEventOf(signal);
  // GTK 4.8 swaps the window and the application in this signal.
  const named = rawEvent?.kind === 'children' && rawEvent.path === ROOT_PATH ? signal.body.slice(3).map(pathIn) : [];
  const window = named.find((path) => path !== undefined && path !== ROOT_PATH);
  if (!rawEvent || !window) return rawEvent ? [rawEvent] : [];
  return [
    rawEvent,
    { path: window, time: rawEvent.time, kind: rawEvent.detail === 'insert' ? 'windowOpen' : 'windowClose' },
  ];
}

function rawEventOf({ member, path, body }: Message): RawEvent | undefined {
  const [rawDetail, first, , data] = body;
  // GTK 3 adds ":system" to a change that the user did not make.
  const detail = typeof rawDetail === 'string' ? rawDetail.split(/[:/]/)[0]! : '';
  const base = { path, time: Date.now() };
  switch (member) {
    case 'StateChanged':
      if (detail === 'focused' && first) return { ...base, kind: 'focus' };
      return {
        ...base,
        kind: 'state',
        detail: STATE_NAMES.get(detail) ?? detail.replaceAll('-', ''),
        on: Boolean(first),
      };
    case 'ActiveDescendantChanged': {
      const row = pathIn(data);
      return row ? { ...base, path: row, kind: 'focus' } : undefined;
    }
    case 'AddAccessible': {
      // This signal is GTK 4's only report of the focused field in a new window.
      const item = Array.isArray(rawDetail) ? (rawDetail as unknown[]) : [];
      const added = pathIn(item[0]);
      const states = item[9];
      const focused =
        added && !added.startsWith(BRIDGE_PATHS) && Array.isArray(states) && has(states as number[], Bit.focused);
      return focused ? { ...base, path: added, kind: 'focus' } : undefined;
    }
    case 'TextChanged':
      return { ...base, kind: 'text', detail, ...(typeof data === 'string' && { text: data }) };
    case 'ChildrenChanged':
      return { ...base, kind: 'children', detail: detail === 'add' ? 'insert' : 'delete' };
    case 'PropertyChange':
      if (detail === 'accessible-name') return { ...base, kind: 'name' };
      return detail === 'accessible-value' ? { ...base, kind: 'value' } : undefined;
    default: {
      const kind = PLAIN_KINDS.get(member);
      return kind && { ...base, kind };
    }
  }
}
