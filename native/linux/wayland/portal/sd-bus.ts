// A session bus connection through libsystemd. The portal answers with a file descriptor, which Node's sockets cannot
// receive, and it ties a session to the connection that created it.

import { loadKoffi, openLibrary } from '../../../shared/fs/shared-library';
import { DBusError, DisconnectedError } from '../../dbus/connection';
import { MessageType } from '../../dbus/message';
import { poll } from './poll';

const F_DUPFD_CLOEXEC = 1030;
const CONTAINERS = 'arev';

type Handle = unknown;

export interface SdCall {
  destination: string;
  path: string;
  interface: string;
  member: string;
  signature?: string;
  /** Flattened as for sd_bus_message_append: an array is its length and items, a variant its signature and value. */
  body?: (string | number)[];
}

export interface SdSignal {
  sender: string;
  path: string;
  member: string;
  body: unknown[];
}

function load() {
  const library = openLibrary('libsystemd.so.0');
  const bind = <Result = number>(prototype: string) => library.func(prototype) as (...args: unknown[]) => Result;
  return {
    open: bind('int sd_bus_open_user(_Out_ void **)'),
    close: bind('void *sd_bus_flush_close_unref(void *)'),
    process: bind('int sd_bus_process(void *, _Out_ void **)'),
    send: bind('int sd_bus_send(void *, void *, _Out_ uint64_t *)'),
    newCall: bind('int sd_bus_message_new_method_call(void *, _Out_ void **, str, str, str, str)'),
    append: bind('int sd_bus_message_append(void *, str, ...)'),
    unref: bind('void *sd_bus_message_unref(void *)'),
    type: bind('int sd_bus_message_get_type(void *, _Out_ uint8_t *)'),
    replyTo: bind('int sd_bus_message_get_reply_cookie(void *, _Out_ uint64_t *)'),
    sender: bind<string>('str sd_bus_message_get_sender(void *)'),
    path: bind<string>('str sd_bus_message_get_path(void *)'),
    member: bind<string>('str sd_bus_message_get_member(void *)'),
    error: bind<Handle>('void *sd_bus_message_get_error(void *)'),
    rewind: bind('int sd_bus_message_rewind(void *, int)'),
    peek: bind('int sd_bus_message_peek_type(void *, _Out_ char *, void *)'),
    enter: bind('int sd_bus_message_enter_container(void *, char, str)'),
    exit: bind('int sd_bus_message_exit_container(void *)'),
    read: bind('int sd_bus_message_read_basic(void *, char, void *)'),
    fcntl: openLibrary('libc.so.6').func('int fcntl(int, int, ...)') as (...args: unknown[]) => number,
  };
}

let loaded: ReturnType<typeof load> | undefined;
/** Throws if the library is missing. */
export const sdBusLibrary = (): ReturnType<typeof load> => (loaded ??= load());

function check(result: number): number {
  if (result < 0) throw new DisconnectedError(`the session bus failed with error number ${-result}`);
  return result;
}

/** Calls a function whose last parameter is its result. */
function output<T>(call: (result: unknown[]) => number, empty: unknown = null): T {
  const result = [empty];
  check(call(result));
  return result[0] as T;
}

/** Reads the rest of the current container. Numbers of other than 32 bits are not needed, and come out wrong. */
function readValues(message: Handle): unknown[] {
  const sd = sdBusLibrary();
  const values: unknown[] = [];
  for (const code = [0]; check(sd.peek(message, code, null)) > 0;) {
    const type = String.fromCharCode(code[0]!);
    if (CONTAINERS.includes(type)) {
      check(sd.enter(message, 0, null));
      const items = readValues(message);
      check(sd.exit(message));
      values.push(type === 'v' ? items[0] : items);
      continue;
    }
    const bytes = Buffer.alloc(8);
    check(sd.read(message, code[0], bytes));
    if ('sog'.includes(type)) values.push(loadKoffi().decode(bytes, 'str'));
    // The message owns its descriptors, and closes them.
    else if (type === 'h') values.push(sd.fcntl(bytes.readInt32LE(), F_DUPFD_CLOEXEC, 'int', 3));
    else values.push(bytes.readUInt32LE());
  }
  return values;
}

export class SdBus {
  onSignal?: (signal: SdSignal) => void;
  private bus: Handle = output((bus) => sdBusLibrary().open(bus));
  private readonly answers = new Map<number, unknown[] | DBusError>();

  async call({ signature = '', body = [], ...call }: SdCall, signal?: AbortSignal): Promise<unknown[]> {
    const sd = sdBusLibrary();
    const message = output((out) =>
      sd.newCall(this.bus, out, call.destination, call.path, call.interface, call.member),
    );
    let serial: number;
    try {
      const values = body.flatMap((value) => [typeof value === 'string' ? 'str' : 'uint32_t', value]);
      check(sd.append(message, signature, ...values));
      serial = output((out) => sd.send(this.bus, message, out), 0);
    } finally {
      sd.unref(message);
    }
    const answer = await this.until(() => this.answers.get(serial), signal);
    this.answers.delete(serial);
    if (answer instanceof DBusError) throw answer;
    return answer;
  }

  /** Handles incoming messages until `read` has a result. */
  until<T>(read: () => T | undefined, signal?: AbortSignal): Promise<T> {
    return poll(() => {
      this.dispatch();
      return read();
    }, signal);
  }

  /** Handles the messages that have arrived. */
  dispatch(): void {
    const sd = sdBusLibrary();
    for (const message: Handle[] = [null]; check(sd.process(this.bus, message)) > 0; message[0] = null) {
      if (!message[0]) continue;
      try {
        this.receive(message[0]);
      } finally {
        sd.unref(message[0]);
      }
    }
  }

  close(): void {
    sdBusLibrary().close(this.bus);
    this.bus = null;
  }

  private receive(message: Handle): void {
    const sd = sdBusLibrary();
    const type = output<number>((out) => sd.type(message, out), 0);
    if (type === MessageType.call) return;
    check(sd.rewind(message, 1));
    const body = readValues(message);
    if (type === MessageType.signal) {
      return this.onSignal?.({ sender: sd.sender(message), path: sd.path(message), member: sd.member(message), body });
    }
    const serial = output<number>((out) => sd.replyTo(message, out), 0);
    if (type === MessageType.reply) this.answers.set(serial, body);
    // An sd_bus_error begins with its name.
    else
      this.answers.set(serial, new DBusError(loadKoffi().decode(sd.error(message), 'str') as string, String(body[0])));
  }
}
