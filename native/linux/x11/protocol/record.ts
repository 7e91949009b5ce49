import { LATE, within } from '../../../../core/base/async';
import { ignoreError } from '../../../../core/base/debug';
import { XConnection, XTimeoutError } from './connection';
import { eagerSocket } from './eager-socket';
import { EventCode, Op, longs, wire } from './wire';
import { RawEvent, enableXInput2, selectRawEvents } from './xinput';

const Minor = { QueryVersion: 0, CreateContext: 1, RegisterClients: 2, Enable: 5, Disable: 6, Free: 7 } as const;
const Category = { FromServer: 0, FromClient: 1, StartOfData: 4, EndOfData: 5 } as const;
const ALL_CLIENTS = 3;
const EVENT_BYTES = 32;
const FLUSH_MS = 10;
/** `flush` sends a NoOperation request of this size as a marker, and waits until the stream reports it. */
const MARKER_BYTES = 12;
/** A stream that is not lossless may drop a marker too, so it is sent again this often. */
const MARKER_RETRY_MS = 200;

type Span = readonly [first: number, last: number];

export interface RecordSpec {
  /** The range of device events to record, whichever client receives them. */
  device: Span;
  /** Core requests of every other program. */
  requests?: number[];
  /** Extension requests of every other program, as [major, minor]. */
  extensionRequests?: [number, number][];
  /** Events that the server sends to the controlling connection. */
  delivered?: Span;
  /** If set, `delivered` records the events sent to the client that owns this window instead. */
  deliveredTo?: number;
  /**
   * Read the stream on a worker thread, which takes about 30 ms to start. A stream that must be complete needs this:
   * the X.Org server drops recorded events once about 280 are unread (FlushClient measures its buffer before RECORD
   * adds to it).
   */
  lossless?: boolean;
  /** Events may be reported as late as the next `flush`. In return, `device` may be any span of events. */
  lazy?: boolean;
  onEvent(event: Buffer): void;
  onRequest?(request: Buffer): void;
}

export interface RecordStream {
  /** Resolves once everything up to now has been reported, and goes on reporting. */
  flush(): Promise<void>;
  /** Resolves once everything up to now has been reported. */
  stop(): Promise<void>;
}

function range(fields: { core?: number; major?: number; minor?: number; delivered?: Span; device?: Span }): Buffer {
  const { core = 0, major = 0, minor = 0, delivered = [0, 0], device = [0, 0] } = fields;
  return wire('bb__bbww______bbbb____', core, core, major, major, minor, minor, ...delivered, ...device);
}

/**
 * Opens a stream of the RECORD extension. Events and requests arrive in the order in which the server handled them,
 * which two separate connections cannot guarantee.
 */
export async function openRecordStream(x: XConnection, spec: RecordSpec): Promise<RecordStream> {
  const { opcode } = await x.extension('RECORD');
  const context = x.newId();
  const register = (minor: number, client: number, ranges: Buffer[]): Promise<void> =>
    x.check(opcode, minor, longs(context, 0, 1, ranges.length, client), ...ranges);
  const data = await XConnection.open(x.name, spec.lossless ? eagerSocket(x.address) : undefined);
  let stopFlushing: (() => void) | undefined;
  const disconnect = (): void => {
    stopFlushing?.();
    data.destroy();
  };
  try {
    await Promise.all([
      x.ask(opcode, Minor.QueryVersion, wire('ww', 1, 13)),
      register(Minor.CreateContext, ALL_CLIENTS, [
        range({ device: spec.device }),
        ...[Op.NoOperation, ...(spec.requests ?? [])].map((core) => range({ core })),
        ...(spec.extensionRequests ?? []).map(([major, minor]) => range({ major, minor })),
      ]),
      spec.delivered &&
        register(Minor.RegisterClients, spec.deliveredTo ?? x.resourceBase, [
          range({ delivered: spec.delivered, core: Op.NoOperation }),
        ]),
    ]);
    if (!spec.lazy) stopFlushing = spec.lossless ? flushByTimer(x) : await flushOnInput(x.name, spec.device);
  } catch (error) {
    disconnect();
    throw error;
  }

  const markers = new Map<number, () => void>();
  let lastMarker = 0;
  let stopped = false;
  const onRequest = (request: Buffer): void => {
    const isNoOperation = request[0] === Op.NoOperation;
    if (isNoOperation && request.length === MARKER_BYTES && request.readUInt32LE(4) === context)
      markers.get(request.readUInt32LE(8))?.();
    else if (!isNoOperation || spec.requests?.includes(Op.NoOperation)) spec.onRequest?.(request);
  };

  let started!: () => void;
  const listening = new Promise<void>((resolve) => (started = resolve));
  const ended = data.askMany(opcode, Minor.Enable, longs(context), ({ detail, body }) => {
    const payload = body.subarray(24);
    const byteSwapped = body[1] !== 0;
    if (detail === Category.StartOfData) started();
    else if (detail === Category.FromServer) {
      for (let at = 0; at < payload.length; at += EVENT_BYTES) spec.onEvent(payload.subarray(at, at + EVENT_BYTES));
    } else if (detail === Category.FromClient && !byteSwapped) splitRequests(payload, onRequest);
    return detail !== Category.EndOfData;
  });
  // The Enable request has no timeout, so wait for it together with a sync, which has one.
  await Promise.race([listening, ended, x.sync().then(() => listening)]).catch((error: unknown) => {
    disconnect();
    throw error;
  });

  return {
    async flush() {
      const marker = ++lastMarker;
      const seen = new Promise<void>((resolve) => markers.set(marker, resolve));
      try {
        do {
          x.send(Op.NoOperation, 0, longs(context, marker));
          await x.sync();
        } while (!stopped && (await within(MARKER_RETRY_MS, seen)) === LATE);
      } finally {
        markers.delete(marker);
      }
    },
    async stop() {
      stopped = true;
      x.send(opcode, Minor.Disable, longs(context));
      await Promise.all([x.sync(), ended]).catch(ignoreError('desktop'));
      x.send(opcode, Minor.Free, longs(context));
      disconnect();
    },
  };
}

function splitRequests(payload: Buffer, onRequest: (request: Buffer) => void): void {
  for (let at = 0; at + 4 <= payload.length;) {
    // A length of zero means that the real one follows (BIG-REQUESTS).
    const bytes = 4 * (payload.readUInt16LE(at + 2) || payload.readUInt32LE(at + 4) || 1);
    onRequest(payload.subarray(at, at + bytes));
    at += bytes;
  }
}

// The server buffers recorded events until it next writes to any client, so an event that no window selected could wait
// for ever. A round trip makes it write. The two functions below cause round trips, and return a stop function.

/** Makes a round trip at intervals, which lets the server send a burst in few writes. */
function flushByTimer(x: XConnection): () => void {
  const stopIfClosed = (error: unknown): void => {
    if (!(error instanceof XTimeoutError)) clearInterval(timer);
  };
  const timer = setInterval(() => void x.sync().catch(stopIfClosed), FLUSH_MS);
  return () => clearInterval(timer);
}

/** Makes a round trip after each XInput 2 raw event, so it costs nothing while there is no input. */
async function flushOnInput(display: string, [first, last]: Span): Promise<() => void> {
  const x = await XConnection.open(display);
  const xinput = await x.findExtension('XInputExtension');
  if (xinput) {
    const rawEvents = ((1 << (last - first + 1)) - 1) << (RawEvent.KeyPress + first - EventCode.KeyPress);
    const version = enableXInput2(x, xinput.opcode);
    selectRawEvents(x, xinput.opcode, rawEvents);
    await Promise.all([version, x.sync()]);
  }
  let due = false;
  x.onEvent(() => {
    if (due) return;
    due = true;
    setImmediate(() => {
      due = false;
      x.sync().catch(ignoreError('desktop'));
    });
  });
  return () => x.destroy();
}
