// Where a command stands in its script, and the status that it leaves for the next one.

import { literal, variable, type Source, type Statement } from '../script/syntax';
import type { ShellFunction } from './command';
import { SUCCESS, settingKey, type StatusUse } from './shell';

/** Where a command stands. The last command of a function or a substitution has the `use` of its caller. */
export interface Place {
  use: StatusUse | 'inherited';
  within?: ShellFunction;
  /** Nothing follows it in the script. */
  isFinal?: boolean;
  sourceOf(node: { pos: number; end: number }): Source;
}

export const STATUS = settingKey('status');
export const SUCCEEDED = variable(STATUS);
export const ignoring = (place: Place): Place => ({ ...place, use: 'ignored', isFinal: false });
export const handling = (place: Place): Place => ({ ...place, use: 'handled', isFinal: false });
export const succeed = (source: Source): Statement => ({
  kind: 'assign',
  source,
  names: STATUS,
  value: literal(SUCCESS),
});
