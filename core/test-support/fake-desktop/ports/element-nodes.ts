import type { ElementNode, Field } from '../../../model/elements/node';
import type { Role, State } from '../../../model/elements/roles';
import type { SnapshotOptions } from '../../../ports/accessibility';
import type { FakeElement } from '../machine/element';
import { boundsOf, visiblePartOf } from '../machine/layout';
import { isToggle } from '../machine/reactions';

// Describes live fake elements as the plain data that the accessibility port returns.

const NATIVE_ROLES: Partial<Record<Role, string>> = { button: 'push button', checkbox: 'check box', window: 'frame' };

function statesOf(element: FakeElement): State[] {
  const { properties, window, drawnIn } = element;
  const isActive = window !== undefined && window.manager.focused === window;
  const flags: Partial<Record<State, boolean>> = {
    visible: drawnIn !== undefined,
    showing: drawnIn?.minimized === false && visiblePartOf(element) !== undefined,
    enabled: !properties.disabled,
    disabled: properties.disabled,
    focusable: element.isFocusable,
    focused: isActive && window.focusedElement === element,
    active: isActive && window.root === element,
    modal: element.rootOf?.options.modal,
    checkable: isToggle(element) || element.role === 'radio',
    checked: properties.checked,
    selected: properties.selected,
    editable: element.isTextField,
    haspopup: element.hasMenu,
    expanded: element.popup !== undefined,
  };
  const set = (Object.keys(flags) as State[]).filter((state) => flags[state]);
  return [...new Set([...set, ...(properties.states ?? [])])];
}

export function fieldsOf(element: FakeElement, fields: readonly Field[]): Pick<ElementNode, Field> {
  const { id, label, url, value, content } = element.properties;
  const all = {
    id,
    label,
    url,
    content,
    bounds: boundsOf(element),
    value: element.role === 'password' ? undefined : value,
  };
  return Object.fromEntries(fields.filter((field) => all[field] !== undefined).map((field) => [field, all[field]]));
}

/** One element, without its children. */
export function nodeOf(element: FakeElement, fields: readonly Field[] = []): ElementNode {
  const { ref, role, name, properties, children } = element;
  const nativeRole = properties.nativeRole ?? NATIVE_ROLES[role] ?? role;
  const states = statesOf(element);
  return { ref, role, nativeRole, name, states, childCount: children.length, ...fieldsOf(element, fields) };
}

export function treeOf(element: FakeElement, options: SnapshotOptions): ElementNode {
  const { depth = Infinity, fields, only } = options;
  const node = nodeOf(element, fields);
  if (depth <= 0) return node;
  const children = element.children.map((child) => treeOf(child, { ...options, depth: depth - 1 }));
  return { ...node, children: children.filter(({ states }) => !only || states.includes(only)) };
}

/** The node of the desktop or of an application. */
export function containerNode(role: Role, ref: string, name: string, childCount: number): ElementNode {
  return { ref, role, nativeRole: role, name, states: ['enabled'], childCount };
}
