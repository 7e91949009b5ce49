// The service that runs in a reader process. Each method takes refs or window handles, makes blocking MSAA calls in a
// new `RequestScope`, and returns plain data.

import { now } from '../../../core/base/async';
import type { Point } from '../../../core/base/geometry';
import { ElementGoneError, type ElementNode, type ElementRef, type Field } from '../../../core/model/elements/node';
import { ParentConnection } from '../../shared/process/helper-process';
import * as W from '../api/constants';
import { ole32 } from '../api/libraries';
import type { Handle } from '../api/library';
import { act, setValue } from './actions';
import { caretTextOf } from './caret';
import { ancestorPathOf, type Element } from './element';
import { elementAt, locateOrAdopt } from './hit-test';
import { heartbeat } from './heartbeat';
import { RequestScope } from './request-scope';
import { detailsOf, fieldsOf, nodeOf, snapshot, type SnapshotLimits } from './snapshot';

const HEARTBEAT_MS = 50;

/** A heartbeat shows that a long call is making progress. An action that has started may never return. */
export type ReaderEvent = 'heartbeat' | 'actionStarted';

const parent = new ParentConnection<ReaderEvent>();

function withScope<A extends unknown[], R>(work: (scope: RequestScope, ...args: A) => R): (...args: A) => R {
  return (...args) => {
    const scope = new RequestScope();
    try {
      return work(scope, ...args);
    } finally {
      scope.com.releaseAll();
    }
  };
}

const started = (): void => parent.emit('actionStarted');
const pathWithBounds = (element?: Element): ElementNode[] =>
  element ? ancestorPathOf(element).map((each) => nodeOf(each, ['bounds'])) : [];
const usable = ({ properties: { states } }: Element, state: 'focusable' | 'selectable'): boolean =>
  states.includes(state) && !states.includes('disabled');

const service = {
  snapshot: withScope((scope, ref: ElementRef, limits: SnapshotLimits) => snapshot(scope.find(ref), limits)),
  details: withScope((scope, ref: ElementRef) => detailsOf(scope.find(ref))),
  ancestorPath: withScope((scope, ref: ElementRef) => pathWithBounds(scope.find(ref))),
  at: withScope((scope, window: Handle, point: Point) => pathWithBounds(elementAt(scope, window, point))),

  fields: withScope((scope, refs: ElementRef[], fields: readonly Field[]) =>
    refs.map((ref) => {
      heartbeat.beat?.();
      try {
        return fieldsOf(scope.find(ref), fields);
      } catch (error) {
        if (error instanceof ElementGoneError) return {};
        throw error;
      }
    }),
  ),

  focused: withScope((scope, window: Handle) => {
    const host = scope.window(window);
    const inner = host?.accessible?.focus();
    return host && nodeOf(inner ? locateOrAdopt(host, inner) : host);
  }),

  caretText: caretTextOf,

  /** Reads an event's element. A text field includes its value, so that the caller can work out what was typed. */
  source: withScope((scope, window: Handle, object: number, child: number) => {
    const host = scope.window(window);
    if (!host) return undefined;
    const itself = child === W.CHILDID_SELF && (object === W.OBJID_WINDOW || object === W.OBJID_CLIENT);
    const inner = itself ? undefined : scope.com.fromEvent(window, object, child);
    const element = itself ? host : inner && locateOrAdopt(host, inner);
    return element && nodeOf(element, element.properties.role === 'textbox' ? ['value'] : []);
  }),

  act: withScope((scope, ref: ElementRef, action: string | null) => act(scope.find(ref), action ?? undefined, started)),
  setValue: withScope((scope, ref: ElementRef, value: string) => setValue(scope.find(ref), value, started)),
  scrollIntoView: withScope((scope, ref: ElementRef) => scope.find(ref).scrollIntoView?.() ?? false),
  focus: withScope((scope, ref: ElementRef) => {
    const element = scope.find(ref);
    return usable(element, 'focusable') && (element.focus?.() ?? false);
  }),
  select: withScope((scope, ref: ElementRef) => {
    const element = scope.find(ref);
    return usable(element, 'selectable') && (element.select?.() ?? false);
  }),
};

export type ReaderService = typeof service;

export function serveAccessibility(): void {
  // This thread has no message loop, so it must use the multi-threaded apartment.
  ole32.CoInitializeEx(null, W.COINIT_MULTITHREADED);
  let lastBeat = now();
  heartbeat.beat = () => {
    if (now() - lastBeat < HEARTBEAT_MS) return;
    lastBeat = now();
    parent.emit('heartbeat');
  };
  parent.serve(service);
}
