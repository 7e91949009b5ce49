export {
  analyseTap,
  bailOut,
  deepEqual,
  diag,
  done,
  fail,
  is,
  isnt,
  like,
  ok,
  onFailure,
  pass,
  plan,
  skip,
  skipAll,
  throws,
  todo,
  unlike,
} from './assertions';
export { calls, resetCounts, track, trackEvents } from './counting';
export { fixture, fixtures, needs } from './fixtures';
export { eventually, expect } from './retrying';
export { checkElement, checkWindow, registerCheck } from './role-checks';
export { table } from './table';

export type { Analysis, TestDetail } from '../../core/testing/analysis';
export type { Tracker } from './counting';
export type { Fixture } from './fixtures';
export type { Failure } from './record';
export type { RoleCheck } from './role-checks';
export type { Row } from './table';
