import type { ElementNode, Field } from '../model/elements/node';
import type { Role } from '../model/elements/roles';
import { flatten, withoutHidden, pathTo } from '../model/elements/tree';
import type { AccessibilityPort } from '../ports/accessibility';

let refs = 0;

/** Returns a visible element, for unit tests. */
export function node(role: Role, fields: string | Partial<ElementNode> = '', ...children: ElementNode[]): ElementNode {
  return {
    ref: `ref-${++refs}`,
    role,
    nativeRole: role,
    name: '',
    states: ['visible', 'enabled'],
    ...(typeof fields === 'string' ? { name: fields } : fields),
    childCount: children.length,
    children,
  };
}

/** A port that reads `tree` as it is at each call, and notes which fields were asked of which names. */
export function portOver(tree: ElementNode): { port: AccessibilityPort; filled: string[] } {
  const filled: string[] = [];
  const live = (ref: string): ElementNode => flatten(tree).find((each) => each.ref === ref)!;
  const bare = ({ value, id, label, bounds, children, ...rest }: ElementNode, depth: number): ElementNode => ({
    ...rest,
    children: depth > 0 ? children?.map((child) => bare(child, depth - 1)) : undefined,
  });
  const reading: Pick<AccessibilityPort, 'snapshot' | 'fill' | 'ancestorPath' | 'details'> = {
    snapshot: async (ref, { only, depth = Infinity } = {}) => bare(only ? withoutHidden(live(ref)) : live(ref), depth),
    ancestorPath: async (ref) => pathTo(tree, ref).map((each) => bare(each, 0)),
    details: async (ref) => ({
      description: '',
      help: '',
      shortcut: '',
      actions: [],
      app: '',
      parent: pathTo(tree, ref).at(-2)?.ref,
      ...live(ref),
    }),
    async fill(nodes, fields: readonly Field[]) {
      for (const each of nodes) {
        filled.push(`${each.name}: ${fields.join()}`);
        for (const field of fields) Object.assign(each, { [field]: live(each.ref)[field] });
      }
    },
  };
  return { port: reading as AccessibilityPort, filled };
}
