import type { ElementNode } from '../model/elements/node';
import { ROLES, type Role } from '../model/elements/roles';

/** Other words for our roles: those of AT-SPI, and the constants, texts and class names of Active Accessibility. */
const ALIASES: Partial<Record<Role, string>> = {
  window: 'frame',
  group: 'grouping, panel, pane, client, property page',
  scrollarea: 'scroll pane',
  button: 'push button, button menu, menu button, button drop down, drop down button, split button',
  checkbox: 'check button',
  radio: 'radio button',
  textbox: 'text, editable text, entry, hot key field',
  password: 'password text',
  combobox: 'drop list, drop down',
  spinbutton: 'spin box',
  slider: 'dial',
  menu: 'menu popup, popup menu',
  tooltip: 'help balloon',
  tablist: 'page tab list',
  tab: 'page tab',
  list: 'list box',
  tree: 'outline, tree table',
  treeitem: 'outline item',
  row: 'table row',
  cell: 'table cell',
  columnheader: 'table column header',
  rowheader: 'table row header',
  label: 'static text',
  text: 'static text',
  image: 'graphic, icon',
  canvas: 'drawing area',
};

/** Native roles that are narrower than any of ours, and so match only by the platform's own role name. */
const NATIVE_ONLY = `accelerator label, animation, arrow, article, audio, autocomplete, block quote, border, calendar,
  caption, caret, character, chart, check menu item, clock, color chooser, column, comment, cursor, date editor,
  definition, description list, description term, description value, desktop frame, desktop icon, diagram,
  directory pane, document email, document frame, document presentation, document spreadsheet, document text,
  document web, editbar, embedded, equation, file chooser, filler, font chooser, footer, footnote, form, glass pane,
  grip, header, html container, image map, indicator, info bar, internal frame, landmark, layered pane, level bar, log,
  mark, marquee, math, notification, option pane, page, paragraph, push button menu, radio menu item, rating,
  redundant object, root pane, ruler, section, sound, split pane, static, subscript, suggestion, superscript,
  tearoff menu item, timer, unknown, video, viewport, whitespace`;

const listed = (text = ''): string[] => text.split(/,\s+/).filter(Boolean);

const normaliseRoleName = (word: string): string =>
  word.toLowerCase().replace(/^role_system_|^win32::actacc::|[\s_-]/g, '');

/** Every word that the shorthand takes between its braces. */
export const KINDS = [...ROLES, ...Object.values(ALIASES).flatMap(listed), ...listed(NATIVE_ONLY)];

export function isKind(word: string): boolean {
  return KINDS.some((kind) => normaliseRoleName(kind) === normaliseRoleName(word));
}

export function rolesOfKind(word: string): Role[] {
  return ROLES.filter((role) =>
    [role, ...listed(ALIASES[role])].some((kind) => normaliseRoleName(kind) === normaliseRoleName(word)),
  );
}

export function kindMatcher(word: string): (node: ElementNode) => boolean {
  const roles = rolesOfKind(word);
  const native = normaliseRoleName(word);
  return (node) => roles.includes(node.role) || normaliseRoleName(node.nativeRole) === native;
}
