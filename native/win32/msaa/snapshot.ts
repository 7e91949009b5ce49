import type { ElementDetails, ElementNode, Field } from '../../../core/model/elements/node';
import type { SnapshotOptions } from '../../../core/ports/accessibility';
import { ancestorPathOf, type Element } from './element';

export type SnapshotLimits = Pick<SnapshotOptions, 'depth' | 'fields' | 'only'>;

function valueOf(element: Element): string | undefined {
  // MSAA reports a tree item's level as its value.
  if (element.properties.role === 'password' || element.properties.role === 'treeitem') return undefined;
  return element.value?.()?.replaceAll('\r\n', '\n');
}

export function fieldsOf(element: Element, fields: readonly Field[]): Pick<ElementNode, Field> {
  // The address and the content of a web page are not read on Windows.
  const known = fields.filter((field) => field !== 'url' && field !== 'content');
  const read = known.map((field) => [field, field === 'value' ? valueOf(element) : element[field]?.()] as const);
  return Object.fromEntries(read.filter(([, value]) => value !== undefined));
}

export function nodeOf(element: Element, fields: readonly Field[] = []): ElementNode {
  return {
    ref: element.ref,
    ...element.properties,
    childCount: element.children().length,
    ...fieldsOf(element, fields),
  };
}

export function snapshot(element: Element, { depth = Infinity, fields, only }: SnapshotLimits): ElementNode {
  const node = nodeOf(element, fields);
  if (depth <= 0) return node;
  const kept = element.children().filter(({ properties }) => !only || properties.states.includes(only));
  return { ...node, children: kept.map((child) => snapshot(child, { depth: depth - 1, fields, only })) };
}

export function detailsOf(element: Element): ElementDetails {
  const { accessible, parent, properties } = element;
  const action = element.action?.();
  const range = element.range?.();
  const level =
    properties.role === 'treeitem' && parent?.properties.role === 'tree' ? parseInt(element.value?.() ?? '') : NaN;
  return {
    ...nodeOf(element, ['bounds', 'value', 'id', 'label']),
    description: accessible?.text('description') ?? '',
    help: accessible?.text('help') ?? '',
    shortcut: accessible?.text('shortcut') ?? '',
    actions: action ? [action.name] : [],
    ...(range && { range }),
    ...(level >= 0 && { level: level + 1 }),
    ...(parent && { parent: parent.ref }),
    app: ancestorPathOf(element)[0]!.properties.name,
  };
}
