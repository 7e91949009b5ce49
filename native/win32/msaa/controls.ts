import type { State } from '../../../core/model/elements/roles';
import * as W from '../api/constants';
import type { Handle } from '../api/library';
import { send } from '../api/messages';
import { readText, wide } from '../api/structures';
import { user32 } from '../api/user32';
import { bringForward } from '../window-control/foreground';
import { classOf, styleOf, topLevelOf } from '../wm/read-window';
import { ACTION_MS, sendToControl, notifyParent, parentOf, textOf } from './control-messages';
import type { Action, Range } from './element';
import type { NativeRole } from './role-table';
import { Bit } from './states';

const MAX_CLASS_LENGTH = 257;

/** A description of a standard control from its class, style and messages. Used where MSAA gives no information. */
export interface Control {
  nativeRole: NativeRole;
  bits?: number;
  states?: State[];
  /** The window text is the control's name. For other controls, the window text may be their contents. */
  captioned?: true;
  /** The control supports list box messages. */
  rows?: true;
  action?: Action;
  value?: () => string;
  range?: () => Range;
  setValue?: (value: string) => boolean;
}

const when = (condition: number | boolean, bits: number): number => (condition ? bits : 0);

function button(window: Handle, style: number): Control {
  const type = style & W.BS_TYPEMASK;
  if (type === W.BS_GROUPBOX) return { nativeRole: 'grouping', captioned: true };
  const run = (): boolean => {
    // A button in a dialog that is not active may ignore the message.
    bringForward(topLevelOf(window));
    // No reply arrives if the button closes its dialog or opens another. Both count as success.
    send(window, { id: W.BM_CLICK }, ACTION_MS);
    return true;
  };
  const radio = type === W.BS_RADIOBUTTON || type === W.BS_AUTORADIOBUTTON;
  if (!radio && ![W.BS_CHECKBOX, W.BS_AUTOCHECKBOX, W.BS_3STATE, W.BS_AUTO3STATE].includes(type)) {
    const bits = when(type === W.BS_DEFPUSHBUTTON, Bit.DEFAULT);
    return { nativeRole: 'push button', captioned: true, bits, action: { name: 'press', run } };
  }
  const check = sendToControl(window, W.BM_GETCHECK);
  return {
    nativeRole: radio ? 'radio button' : 'check box',
    captioned: true,
    bits: when(check === W.BST_CHECKED, Bit.CHECKED) | when(check === W.BST_INDETERMINATE, Bit.MIXED),
    action: { name: !radio && check === W.BST_CHECKED ? 'uncheck' : 'check', run },
  };
}

const edit = (window: Handle, style: number): Control => ({
  nativeRole: 'editable text',
  bits: when(style & W.ES_PASSWORD, Bit.PROTECTED) | when(style & W.ES_READONLY, Bit.READONLY),
  states: style & W.ES_MULTILINE ? ['multiline'] : [],
  value: () => textOf(window),
  setValue: (value) =>
    sendToControl(window, W.WM_SETTEXT, 0, wide(style & W.ES_MULTILINE ? value.replace(/\r?\n/g, '\r\n') : value)) > 0,
});

function comboBox(window: Handle, style: number): Control {
  const open = sendToControl(window, W.CB_GETDROPPEDSTATE) > 0;
  return {
    nativeRole: 'combo box',
    bits: open ? Bit.EXPANDED : Bit.COLLAPSED,
    action: { name: open ? 'close' : 'open', run: () => sendToControl(window, W.CB_SHOWDROPDOWN, Number(!open)) > 0 },
    value: () => textOf(window),
    setValue(value) {
      // An owner-drawn box without strings has no text to search, and its program would misread the pointer as its own.
      if (style & (W.CBS_OWNERDRAWFIXED | W.CBS_OWNERDRAWVARIABLE) && !(style & W.CBS_HASSTRINGS)) return false;
      const index = sendToControl(window, W.CB_FINDSTRINGEXACT, -1, wide(value));
      if (index < 0) return false;
      sendToControl(window, W.CB_SETCURSEL, index);
      for (const code of [W.CBN_SELENDOK, W.CBN_SELCHANGE]) notifyParent(window, code);
      return true;
    },
  };
}

const trackbar = (window: Handle, style: number): Control => ({
  nativeRole: 'slider',
  states: [style & W.TBS_VERT ? 'vertical' : 'horizontal'],
  value: () => String(sendToControl(window, W.TBM_GETPOS)),
  range: () => ({ min: sendToControl(window, W.TBM_GETRANGEMIN), max: sendToControl(window, W.TBM_GETRANGEMAX) }),
  setValue(value) {
    const position = Math.round(Number(value));
    sendToControl(window, W.TBM_SETPOS, 1, position);
    const id = style & W.TBS_VERT ? W.WM_VSCROLL : W.WM_HSCROLL;
    for (const wParam of [(position & 0xffff) * 0x1_0000 + W.TB_THUMBPOSITION, W.TB_ENDTRACK])
      send(parentOf(window), { id, wParam, lParam: window }, ACTION_MS);
    return true;
  },
});

const label = (_window: Handle, style: number): Control =>
  [W.SS_ICON, W.SS_BITMAP].includes(style & W.SS_TYPEMASK)
    ? { nativeRole: 'graphic' }
    : { nativeRole: 'static text', captioned: true };

const plain = (nativeRole: NativeRole) => (): Control => ({ nativeRole });

/** Windows Forms, Delphi and Visual Basic wrap the standard controls under their own class names. */
const CLASSES: [RegExp, (window: Handle, style: number) => Control][] = [
  [/^(button|T(Button|CheckBox|RadioButton)|Thunder\w*(CommandButton|CheckBox|OptionButton))$/i, button],
  [/^(edit|richedit\w*|T(Edit|Memo|RichEdit)|Thunder\w*TextBox)$/i, edit],
  [/^static$/i, label],
  [/^(combobox|TComboBox|Thunder\w*ComboBox)$/i, comboBox],
  [/^(listbox|ComboLBox|TListBox|Thunder\w*ListBox)$/i, () => ({ nativeRole: 'list', rows: true })],
  [/^msctls_trackbar32$/i, trackbar],
  [
    /^msctls_progress32$/i,
    (window) => ({ nativeRole: 'progress bar', value: () => String(sendToControl(window, W.PBM_GETPOS)) }),
  ],
  [/^msctls_statusbar32$/i, (window) => ({ nativeRole: 'status bar', value: () => textOf(window) })],
  [/^msctls_updown32$/i, plain('spin button')],
  [/^scrollbar$/i, plain('scroll bar')],
  [/^SysListView32$/i, plain('list')],
  [/^SysTreeView32$/i, plain('outline')],
  [/^SysTabControl32$/i, plain('page tab list')],
  [/^ToolbarWindow32$/i, plain('tool bar')],
  [/^SysLink$/i, () => ({ nativeRole: 'link', captioned: true })],
  [/^#32768$/, plain('popup menu')],
];

export function controlOf(window: Handle): Control | undefined {
  const base = readText(MAX_CLASS_LENGTH, (buffer, size) => user32.RealGetWindowClassW(window, buffer, size));
  const names = [base, classOf(window).replace(/^WindowsForms\d+\.(\w+)\..*/, '$1')];
  return CLASSES.find(([pattern]) => names.some((name) => pattern.test(name)))?.[1](window, styleOf(window));
}
