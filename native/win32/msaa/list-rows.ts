import { intersect } from '../../../core/base/geometry';
import * as W from '../api/constants';
import type { Handle } from '../api/library';
import { readRect, readText } from '../api/structures';
import { classOf, clientRectOf, styleOf } from '../wm/read-window';
import { sendToControl, notifyParent } from './control-messages';
import type { Element } from './element';
import { heartbeat } from './heartbeat';
import { createPathStepGenerator } from './refs';
import { Bit, statesOf } from './states';

const MAX_ROWS = 20_000;
/** Extra buffer space, because LB_GETTEXT takes no buffer size and a row may have grown since it was measured. */
const SPARE_LENGTH = 4096;

/** Reads the rows of a list box through its standard messages. */
export function listRows(list: Element, window: Handle): Element[] {
  const style = styleOf(window);
  const client = clientRectOf(window);
  const nextPathStep = createPathStepGenerator();
  // An owner-drawn list without strings stores the program's pointers instead of text.
  const hasNoText = style & (W.LBS_OWNERDRAWFIXED | W.LBS_OWNERDRAWVARIABLE) && !(style & W.LBS_HASSTRINGS);
  const multiple = style & (W.LBS_MULTIPLESEL | W.LBS_EXTENDEDSEL);
  const count = Math.min(sendToControl(window, W.LB_GETCOUNT), MAX_ROWS);

  return Array.from({ length: Math.max(0, count) }, (_, row): Element => {
    heartbeat.beat?.();
    const length = hasNoText ? 0 : sendToControl(window, W.LB_GETTEXTLEN, row);
    const name =
      length > 0 ? readText(length + SPARE_LENGTH, (buffer) => sendToControl(window, W.LB_GETTEXT, row, buffer)) : '';
    const rect = readRect((buffer) => sendToControl(window, W.LB_GETITEMRECT, row, buffer) >= 0);
    const bounds = rect && { ...rect, x: client.x + rect.x, y: client.y + rect.y };
    const selected = sendToControl(window, W.LB_GETSEL, row) > 0 ? Bit.SELECTED : 0;
    const bits = Bit.SELECTABLE | selected | (bounds && intersect(bounds, client) ? 0 : Bit.OFFSCREEN);
    return {
      ref: `${list.ref}/${nextPathStep('list item', name)}`,
      parent: list,
      properties: {
        role: 'listitem',
        nativeRole: 'list item',
        name,
        states: statesOf('listitem', bits, list.properties.states),
      },
      children: () => [],
      bounds: () => bounds,
      scrollIntoView: () => sendToControl(window, W.LB_SETTOPINDEX, row) >= 0,
      select() {
        // In a drop-down list this would only highlight the row.
        if (classOf(window) === 'ComboLBox') return false;
        if ((multiple ? sendToControl(window, W.LB_SETSEL, 1, row) : sendToControl(window, W.LB_SETCURSEL, row)) < 0)
          return false;
        notifyParent(window, W.LBN_SELCHANGE);
        return true;
      },
    };
  });
}
