import {
  DesktopError,
  InputError,
  PianolaError,
  StepError,
  StoppedError,
  TimeoutError,
  messageOf,
} from '../../../core/base/errors';
import { ElementGoneError } from '../../../core/model/elements/node';

/** The classes that `instanceof` recognises on the other side of a channel. Each comes before its base class. */
const CLASSES = { DesktopError, ElementGoneError, InputError, StepError, StoppedError, TimeoutError, PianolaError };

export interface EncodedError {
  /** The error's class, or the nearest of its base classes that is in `CLASSES`. Absent for any other error. */
  className?: string;
  /** The message, and the fields that hold plain values, such as `name`, `exitCode` and `remedy`. */
  fields: { message: string };
}

const isPlain = (value: unknown): boolean =>
  Array.isArray(value) ? value.every(isPlain) : ['string', 'number', 'boolean'].includes(typeof value);

export function encodeError(error: unknown): EncodedError {
  const className = Object.entries(CLASSES).find(([, each]) => error instanceof each)?.[0];
  const fields = error instanceof Error ? Object.entries(error).filter(([, value]) => isPlain(value)) : [];
  return { className, fields: { ...Object.fromEntries(fields), message: messageOf(error) } };
}

export function decodeError({ className, fields }: EncodedError): Error {
  const errorClass = Object.entries(CLASSES).find(([name]) => name === className)?.[1] ?? Error;
  // Each constructor takes other arguments, so this creates an instance of the class with Error's constructor.
  const error: Error = Reflect.construct(Error, [fields.message], errorClass);
  return Object.assign(error, fields);
}
