import { ExitCode } from '../../core/base/errors';
import { dataOf } from '../../core/model/elements/data';
import { describeElement } from '../../core/model/elements/describe';
import type { ElementNode } from '../../core/model/elements/node';
import { flatten } from '../../core/model/elements/tree';
import { mayHaveValue, readTree, printProblems } from '../inspect';
import { print, printJson } from '../output';
import { withDesktopFor } from '../with-desktop';

export interface TreeFlags {
  app?: string;
  bounds?: boolean;
  depth?: number;
  json?: boolean;
}

function lines(node: ElementNode, indent = ''): string[] {
  return [indent + describeElement(node), ...(node.children ?? []).flatMap((child) => lines(child, `${indent}  `))];
}

export async function run({ app, bounds, depth, json }: TreeFlags): Promise<number> {
  const tree = await withDesktopFor(['elements'], async (desktop) => {
    const root = await readTree(desktop, app, { depth, fields: bounds ? ['bounds'] : [] });
    await desktop.accessibility.fill(flatten(root).filter(mayHaveValue), ['value', 'label']);
    return root;
  });
  printProblems(tree);
  if (json) printJson(dataOf(tree, true));
  else print(lines(tree).join('\n'));
  return ExitCode.done;
}
