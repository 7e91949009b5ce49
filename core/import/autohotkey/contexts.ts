// Turns the condition of #If or #HotIf into the windows in which a trigger works.

import type { WindowMatch } from '../../macro/target';
import type { Lowering } from '../script/lowering';
import type { Expression } from '../script/syntax';
import type { Value } from '../script/values';
import { allOf, anyOf, otherThan } from './window-sets';
import { windowOf } from './windows';

/** The windows in which a condition holds, if it is made of WinActive, "and", "or" and "not". */
export function windowsWhere(condition: Expression, lowering: Lowering, isNegated = false): WindowMatch | undefined {
  if (condition.kind === 'and' || condition.kind === 'or') {
    const { kind } = condition;
    const windows: WindowMatch[] = [];
    for (const parts: Expression[] = [condition]; parts.length > 0;) {
      const part = parts.pop()!;
      if (part.kind === kind) parts.push(part.right, part.left);
      else if (part.kind === 'call' && part.name === 'operator:truth') parts.push(...part.args);
      else {
        const window = windowsWhere(part, lowering, isNegated);
        if (!window) return undefined;
        windows.push(window);
      }
    }
    return (kind === 'or') === isNegated ? allOf(windows) : anyOf(windows);
  }
  if (condition.kind !== 'call') return undefined;
  const { name, args } = condition;
  if (name === 'operator:truth' || name === 'operator:!')
    return windowsWhere(args[0]!, lowering, isNegated !== (name === 'operator:!'));
  const values = args.flatMap((arg): Value[] =>
    arg.kind === 'variable' ? [lowering.get(arg.name)] : arg.kind === 'literal' ? [arg.value] : [],
  );
  if (name !== 'function:winactive' || values.length < args.length) return undefined;
  const window = windowOf(lowering, values[0], ...values.slice(1));
  return isNegated ? otherThan(window) : window;
}
