import { quote } from '../../base/text/format';
import type { ElementNode } from './node';
import type { State } from './roles';
import { isVisible } from './tree';

/** The states shown in a one-line description. The rest are true of most elements, or follow from the role. */
const NOTABLE: State[] = [
  ...(['disabled', 'focused', 'active', 'modal', 'busy', 'checked', 'mixed', 'pressed', 'selected'] as const),
  ...(['expanded', 'collapsed', 'default', 'readonly', 'required', 'invalid'] as const),
];

/** `button "Save"` */
export function nameElement({ role, name, label }: ElementNode): string {
  if (name) return `${role} ${quote(name)}`;
  return label ? `${role} labelled ${quote(label)}` : role;
}

/** `textbox "Name" = "Ada" (focused) at 10,20 200x30`, with as much as the node holds. */
export function describeElement(node: ElementNode): string {
  const { value, states, bounds, name } = node;
  const notable = [...(isVisible(node) ? [] : ['hidden']), ...NOTABLE.filter((state) => states.includes(state))];
  return [
    nameElement(node),
    value && value !== name && `= ${quote(value)}`,
    notable.length > 0 && `(${notable.join(', ')})`,
    bounds && `at ${bounds.x},${bounds.y} ${bounds.width}x${bounds.height}`,
  ]
    .filter(Boolean)
    .join(' ');
}
