import { printable } from '../../base/text/format';
import { contentOf } from '../text-value';
import { defineStep } from './define';
import * as field from './field';
import { optional } from './field';

const NEEDS = ['elements', 'windows.list'] as const;

const describePath = (path: string | string[]): string => printable([path].flat().join(' > '));

export const ELEMENT_STEPS = {
  menu: defineStep({
    since: 1,
    family: 'pointer',
    title: 'Pick from a menu',
    summary: 'such as File > Save As',
    description: "Picks an item from a window's menus, by its name.",
    fields: {
      path: field.itemPath('Menu path', 'The menu, any submenus, and the item.'),
      window: optional(field.window('Window', 'The window with the menu. The default is the one that has the focus.')),
    },
    example: { path: 'File > Save' },
    describe: ({ path, window }, words) => `Pick ${describePath(path)}${window ? ` in ${words.window(window)}` : ''}`,
    permissions: 'none',
    needs: NEEDS,
    traits: ({ window }) => ['unbindsKeys', window ? 'givesFocus' : 'usesFocus'],
    api: { call: 'pickMenu', args: ['path'], options: ['window', 'timeout'] },
  }),

  tree: defineStep({
    since: 1,
    family: 'pointer',
    title: 'Open a tree path',
    summary: 'level by level',
    description: 'Opens each level of a tree view, such as a list of folders, and selects the last.',
    fields: {
      path: field.itemPath('Path', 'The name of the item at each level, starting with the outermost.'),
      target: field.elementTarget('Target', 'The tree view. It must be an element.'),
    },
    example: { path: 'Parent > Child', target: { element: 'tree' } },
    describe: ({ path, target }, words) => `Open ${describePath(path)}${words.at(target)}`,
    permissions: 'none',
    needs: NEEDS,
    traits: ['unbindsKeys'],
    api: { method: 'pickTreePath', args: ['path'], options: ['timeout'] },
  }),

  act: defineStep({
    since: 1,
    family: 'pointer',
    title: 'Do an action',
    summary: 'of an element, without the pointer',
    description: 'Asks an element to do one of its own actions, such as pressing a button. The pointer does not move.',
    fields: {
      target: field.elementTarget('Target', 'The element.'),
      action: optional(
        field.text('Action', "The action's name. Without it, the default action.", { hint: 'Its default action' }),
      ),
    },
    example: { target: field.PLACEHOLDER_TARGET },
    describe: ({ action, target }, words) => `Do ${words.action(action)} on ${words.target(target)}`,
    permissions: 'none',
    needs: NEEDS,
    traits: ['unbindsKeys'],
    api: { method: 'act', options: ['action', 'timeout'] },
  }),

  select: defineStep({
    since: 1,
    family: 'pointer',
    title: 'Select',
    summary: 'an item, a row or a tab',
    description: 'Selects an item, a row or a tab without the pointer. If its program does not allow that, clicks it.',
    fields: { target: field.elementTarget('Target', 'The element to select.') },
    example: { target: { element: 'listitem[name="Item"]' } },
    describe: ({ target }, words) => `Select ${words.target(target)}`,
    permissions: 'none',
    needs: NEEDS,
    traits: ['unbindsKeys'],
    api: { method: 'select', options: ['timeout'] },
  }),

  setValue: defineStep({
    since: 1,
    family: 'keys',
    title: 'Set a value',
    summary: 'of a field or slider, without typing',
    description: 'Gives a field or slider a new value without typing, where its program allows that.',
    fields: { target: field.elementTarget('Target', 'The element to change.'), ...field.content('The new value') },
    example: { target: { element: 'textbox[name="City"]' }, text: 'Dresden' },
    starter: { target: { element: 'textbox' }, text: '' },
    describe: (step, words) => `Set ${words.target(step.target)} to ${words.value(contentOf(step))}`,
    permissions: 'none',
    needs: NEEDS,
    traits: ['unbindsKeys'],
    api: { method: 'setValue', args: ['text'], options: ['timeout'] },
  }),
};
