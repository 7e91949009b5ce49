// `try` as blocks: an exception leaves the innermost block that is named after it.

import { call, literal, type Source, type Statement } from '../../script/syntax';
import { CATCHES_MISSING_PICTURE, EXCEPTIONS, PICTURE_MISSING } from '../builtins/raising';

export interface Handler {
  /** The last part of each name after `except`. */
  names: string[];
  body: Statement[];
}

function catches({ names }: Handler, exception: string): boolean {
  const isError = exception !== 'SystemExit' && exception !== 'KeyboardInterrupt';
  const others = {
    [PICTURE_MISSING]: 'PyAutoGUIException',
    TypeError: 'AttributeError',
    TimeoutError: 'OSError',
    IndexError: 'LookupError',
    KeyError: 'LookupError',
  };
  const accepted = [exception, 'BaseException', isError && 'Exception', others[exception as keyof typeof others]];
  return names.length === 0 || names.some((name) => accepted.includes(name));
}

export function tryExcept(
  id: number,
  source: Source,
  body: Statement[],
  handlers: Handler[],
  otherwise: Statement[],
): Statement[] {
  const block = (label: string, inside: Statement[]): Statement => ({ kind: 'block', label, body: inside, source });
  const leave = (label: string): Statement => ({ kind: 'leave', label, source });
  const used = new Set<Handler>();
  const labelOf = (handler: Handler): string => `handler ${handlers.indexOf(handler)} of ${id}`;
  let result = [...body, leave(`body of ${id}`)];
  for (const exception of EXCEPTIONS) {
    const handler = handlers.find((each) => catches(each, exception));
    if (!handler) continue;
    used.add(handler);
    if (exception === PICTURE_MISSING) result = [block(CATCHES_MISSING_PICTURE, result)];
    result = [block(exception, result), leave(labelOf(handler))];
  }
  for (const handler of used) result = [block(labelOf(handler), result), ...handler.body, leave(`try ${id}`)];
  return [block(`try ${id}`, [block(`body of ${id}`, result), ...otherwise])];
}

/** Plays `cleanup` after `body`, also when an exception ends it. */
export function tryFinally(id: number, source: Source, body: Statement[], cleanup: Statement[]): Statement[] {
  const label = `finally of ${id}`;
  const kept = `@${id}:exception`;
  const record = (exception: string): Statement => ({ kind: 'assign', names: kept, value: literal(exception), source });
  const leave: Statement = { kind: 'leave', label, source };
  let result = [...body, record(''), leave];
  for (const exception of EXCEPTIONS)
    result = [{ kind: 'block', label: exception, body: result, source }, record(exception), leave];
  const expression = call('(raise again)', { kind: 'variable', name: kept });
  return [{ kind: 'block', label, body: result, source }, ...cleanup, { kind: 'evaluate', expression, source }];
}
