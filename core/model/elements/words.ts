import { quote } from '../../base/text/format';
import type { ElementNode } from './node';
import type { Role } from './roles';

/** What a user calls each kind of element. */
export const ROLE_WORDS: Record<Role, string> = {
  desktop: 'desktop',
  application: 'program',
  window: 'window',
  dialog: 'dialog',
  alert: 'message',
  document: 'document',
  group: 'section',
  scrollarea: 'scrolling area',
  generic: 'area',
  button: 'button',
  togglebutton: 'button',
  checkbox: 'check box',
  radio: 'option',
  switch: 'switch',
  link: 'link',
  textbox: 'field',
  password: 'password field',
  combobox: 'drop-down list',
  spinbutton: 'number field',
  slider: 'slider',
  scrollbar: 'scroll bar',
  progressbar: 'progress bar',
  terminal: 'terminal',
  menubar: 'menu bar',
  menu: 'menu',
  menuitem: 'menu item',
  toolbar: 'toolbar',
  statusbar: 'status bar',
  titlebar: 'title bar',
  tooltip: 'tip',
  separator: 'divider',
  tablist: 'row of tabs',
  tab: 'tab',
  list: 'list',
  listitem: 'item',
  tree: 'list',
  treeitem: 'item',
  table: 'table',
  row: 'row',
  cell: 'cell',
  columnheader: 'column heading',
  rowheader: 'row heading',
  label: 'text',
  heading: 'heading',
  text: 'text',
  image: 'picture',
  canvas: 'drawing area',
};

/** `field "Name"` */
export function elementInWords({ role, name, label }: ElementNode): string {
  const text = name || label;
  return text ? `${ROLE_WORDS[role]} ${quote(text)}` : ROLE_WORDS[role];
}

/** The actions that toolkits offer, by their names in lower case and without separators. */
const ACTION_WORDS = new Map([
  ['dodefault', 'Do its usual action'],
  ['defaultactivate', 'Do its usual action'],
  ['jump', 'Follow the link'],
  ['check', 'Tick'],
  ['uncheck', 'Untick'],
  ['toggle', 'Switch on or off'],
  ['switch', 'Switch to it'],
  ['clickancestor', 'Click what holds it'],
  ['showcontextmenu', 'Open its right-click menu'],
  ['menupopup', 'Open its right-click menu'],
  ['showmenu', 'Open its menu'],
  ['setfocus', 'Give it the keyboard'],
  ['expandorcontract', 'Expand or collapse'],
  ['clipboardcopy', 'Copy'],
  ['clipboardcut', 'Cut'],
  ['clipboardpaste', 'Paste'],
  ['selectionselectall', 'Select all'],
]);

/** An element's action as a command: "Open its right-click menu" for `showContextMenu`. */
export function actionInWords(action: string): string {
  const words = action
    .replace(/(?<=\p{Ll})(?=\p{Lu})|[._\s-]+/gu, ' ')
    .trim()
    .toLowerCase();
  return ACTION_WORDS.get(words.replaceAll(' ', '')) ?? words.charAt(0).toUpperCase() + words.slice(1);
}
