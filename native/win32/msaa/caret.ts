import { CARET_TEXT_LENGTH, type CaretText } from '../../../core/ports/accessibility';
import type { Handle } from '../api/library';
import { classOf, ownerOf } from '../wm/read-window';
import { sendToControl, textOf } from './control-messages';
import { controlOf } from './controls';
import { windowRef } from './refs';
import { Bit } from './states';

const EM_GETSEL = 0xb0;
/** The result of EM_GETSEL has 16 bits for each end of the selection. */
const MAX_OFFSET = 0xffff;

/** Reads the text before the caret. MSAA exposes no caret offset, so this works only for standard edit controls. */
export function caretTextOf(window: Handle): CaretText | undefined {
  const { nativeRole, bits = 0, states = [] } = controlOf(window) ?? {};
  if (nativeRole !== 'editable text' || bits & Bit.PROTECTED) return undefined;
  const whole = textOf(window);
  // From version 2, a rich edit control counts a line break as one character.
  const text = /richedit\w/i.test(classOf(window)) ? whole.replaceAll('\r\n', '\n') : whole;
  const selection = sendToControl(window, EM_GETSEL);
  if (selection === -1 || text.length > MAX_OFFSET) return undefined;
  const start = selection & MAX_OFFSET;
  const end = selection >>> 16;
  const before = [...text.slice(0, start).replaceAll('\r\n', '\n')];
  return {
    ref: windowRef(ownerOf(window).pid, window),
    offset: before.length,
    before: before.slice(-CARET_TEXT_LENGTH).join(''),
    hasSelection: start !== end,
    multiline: states.includes('multiline'),
  };
}
