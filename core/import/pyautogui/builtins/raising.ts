// Exceptions. translate/exceptions.ts makes a block for each one that a `try` catches.

import { quote } from '../../../base/text/format';
import type { Lowering } from '../../script/lowering';
import { isKind, isObject, refuse, type Value } from '../../script/values';
import { field, notImported, taking, type Builtins } from './types';

export const PICTURE_MISSING = 'ImageNotFoundException';
/** The block that is open where an `except` would catch a missing picture. */
export const CATCHES_MISSING_PICTURE = 'catches a missing picture';
export const EXCEPTIONS = [
  PICTURE_MISSING,
  'ValueError',
  'TypeError',
  'IndexError',
  'KeyError',
  'RuntimeError',
  'TimeoutError',
  'AssertionError',
  'Exception',
  'SystemExit',
  'KeyboardInterrupt',
];

export function raise(lowering: Lowering, exception: string, message = `The script raised ${exception}`): never {
  if (lowering.isInside(exception)) lowering.leave(exception);
  return exception === 'SystemExit' ? lowering.stop() : lowering.stop(message);
}

/** Raises where `condition` is false. */
export function raiseUnless(lowering: Lowering, condition: Value, exception: string, message: string): void {
  lowering.choose(
    condition,
    () => null,
    () => raise(lowering, exception, message),
  );
}

/** The value itself. Where it may be None, the macro first tests that, as Python would fail there. */
export function present<Given extends Value | undefined>(lowering: Lowering, value: Given): Given | Value {
  if (!isObject(value, 'optional')) return value;
  const fail = (): never =>
    raise(lowering, 'TypeError', `Line ${lowering.source.line} of the script needs something that was not found`);
  lowering.choose(field(value, 'isPresent'), () => null, fail);
  return field(value, 'value');
}

function exit(lowering: Lowering, code: Value | undefined, isCaught: boolean): never {
  if (isKind(code, 'unknown') || isKind(code, 'computed')) refuse(code, 'an exit code');
  if (!code) return isCaught ? raise(lowering, 'SystemExit') : lowering.stop();
  if (isCaught && lowering.isInside('SystemExit')) {
    // The code would be lost on the way through `finally`, and the run would end as a success.
    lowering.note('Where the script exits with an error inside "try" or "with", the macro fails at once.');
  }
  return lowering.stop(
    typeof code === 'string' ? code : `The script ended with an error in line ${lowering.source.line}`,
  );
}

const leaving = taking('code', ({ code }, lowering) => exit(lowering, code, true));

export const RAISING: Builtins = {
  '(try)': (_, lowering) =>
    lowering.note(
      '"except" is played for a missing picture, a text that is no number, a missing item, and "raise". ' +
        'Any other failure, and Escape, end the macro without "except" or "finally".',
    ),
  '(raise)'([name], lowering) {
    if (typeof name === 'string' && EXCEPTIONS.includes(name)) raise(lowering, name);
    if (EXCEPTIONS.some((each) => lowering.isInside(each)))
      notImported(typeof name === 'string' ? `raising ${quote(name)} inside "try"` : '"raise" on its own inside "try"');
    lowering.stop(`The script raised an exception in line ${lowering.source.line}`);
  },
  '(raise again)'([name], lowering) {
    if (typeof name === 'string') return name === '' ? null : raise(lowering, name);
    if (!isKind(name, 'computed')) return refuse(name, 'an exception');
    const is = (text: string): Value => lowering.call('(compare)', ['==', name, text]);
    const fail = (): never => {
      for (const each of EXCEPTIONS.filter((kind) => kind === 'SystemExit' || lowering.isInside(kind)))
        lowering.choose(is(each), () => raise(lowering, each));
      return lowering.stop(`The script raised an exception after line ${lowering.source.line}`);
    };
    return lowering.choose(is(''), () => null, fail);
  },
  exit: leaving,
  quit: leaving,
  'sys.exit': leaving,
  'os._exit': taking('code', ({ code }, lowering) => exit(lowering, code, false)),
};
