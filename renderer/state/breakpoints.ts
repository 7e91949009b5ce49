import { keepBreakpoints } from '../../core/library/breakpoints';
import { identityOf } from '../../core/macro/edit/rewrite';
import { messageOf } from '../../core/base/errors';
import { showNotice } from '../ui/attempt';
import { api, useApp } from './app-state';
import type { MacroDocument } from './document';

/** For each document, the breakpoints that were last stored, as JSON. */
const stored = new WeakMap<MacroDocument, string>();

function indicesOf({ state: { outline, breakpoints } }: MacroDocument): number[] {
  if (breakpoints.size === 0) return [];
  return outline.steps.flatMap((step, index) => (breakpoints.has(identityOf(step)) ? [index] : []));
}

/** Tells the main process where a run of the open macro must pause. */
export function sendBreakpoints(document: MacroDocument): void {
  const breakpoints = { id: document.id, steps: indicesOf(document) };
  if (breakpoints.steps.length > 0 || useApp.getState().breakpoints?.steps.length) {
    useApp.setState({ breakpoints });
    void api.setBreakpoints(breakpoints);
  }
}

/** Keeps a document's breakpoints for the next time that it is opened. */
export function storeBreakpoints(document: MacroDocument): void {
  if (!document.ready) return;
  const breakpoints = keepBreakpoints(document.state.outline.steps, indicesOf(document));
  const json = JSON.stringify(breakpoints);
  if (json === (stored.get(document) ?? '[]')) return;
  stored.set(document, json);
  api
    .keepBreakpoints({ id: document.id, breakpoints })
    .catch((error: unknown) => showNotice('error', messageOf(error)));
}
