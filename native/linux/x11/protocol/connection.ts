import type { Duplex } from 'node:stream';
import { createClient, parseDisplay, type Client, type Display, type ReplyHandler } from 'x11';
import { LATE, within } from '../../../../core/base/async';
import { ignoreError, logIgnoredError } from '../../../../core/base/debug';
import { DesktopError, messageOf } from '../../../../core/base/errors';
import { trackSocket } from '../../../shared/process/sockets';
import { ANSWER_SECONDS, UnansweredRequests } from './unanswered';
import { ErrorCode, EventMask, Op, longs, wire } from './wire';

const CONNECT_TIMEOUT_MS = 5000;
const EVENT_MASK_ATTRIBUTE = 1 << 11;

export interface Extension {
  opcode: number;
  firstEvent: number;
}

/** A reply: its second byte, and all that follows its 8-byte header. */
export interface Reply {
  detail: number;
  body: Buffer;
}

export class XError extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(`X error: ${message}`);
  }

  /** For the debug log. */
  get debugCode(): string {
    return `code ${this.code}`;
  }
}

/** The server has not answered in time. The connection stays open, and works again once the server does. */
export class XTimeoutError extends DesktopError {
  constructor(display: string) {
    super(
      `The X display ${display} has not answered for ${ANSWER_SECONDS} s.`,
      'Its server may be suspended, or another program may have grabbed it. Try again once the desktop responds.',
    );
  }
}

/** Any window can vanish between two requests. This turns the error for that into undefined. */
export async function unlessGone<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof XError && (error.code === ErrorCode.Window || error.code === ErrorCode.Drawable)) return;
    throw error;
  }
}

/** A connection to the X server, with promises. Requests are sent in order, in batches. */
export class XConnection {
  readonly root: number;
  readonly depth: number;
  readonly screenCount: number;
  /** The id that identifies this client to the RECORD extension. */
  readonly resourceBase: number;
  private readonly client: Client;
  private readonly ended = new AbortController();
  private readonly pending = new UnansweredRequests(() => new XTimeoutError(this.name));
  private readonly atoms = new Map<string, Promise<number>>();
  private readonly extensions = new Map<string, Promise<Extension | undefined>>();
  private second?: Promise<XConnection>;
  private closing = false;
  private flushDue = false;

  static async open(name = process.env.DISPLAY ?? '', stream?: Duplex): Promise<XConnection> {
    let client: Client | undefined;
    // Naming `auth` makes the library look up the cookie for a stream of ours too.
    const transport = stream && { stream, auth: undefined };
    const options = {
      display: name,
      shm: false,
      bufferRequests: true,
      disableBigRequests: true,
      ...transport,
    } as const;
    const opening = new Promise<Display>((resolve, reject) => {
      client = createClient(options, (error, display) => (error ? reject(error) : resolve(display)));
      client.on('error', reject);
    });
    try {
      const display = await within(CONNECT_TIMEOUT_MS, opening);
      if (display === LATE) throw new Error('it does not answer');
      return new XConnection(name, display);
    } catch (error) {
      client?.stream?.destroy();
      throw new DesktopError(
        `Cannot open the X display ${JSON.stringify(name)}: ${messageOf(error).trim()}`,
        'Check that DISPLAY names a running X server, and that XAUTHORITY gives access to it.',
      );
    }
  }

  private constructor(
    readonly name: string,
    private readonly display: Display,
  ) {
    this.client = display.client;
    const screen = display.screen[Number(this.client.screenNum)] ?? display.screen[0]!;
    this.root = screen.root;
    this.depth = screen.root_depth;
    this.screenCount = display.screen.length;
    this.resourceBase = display.resource_base;
    this.client.setMaxListeners(0);
    trackSocket(this.client.stream!);
    this.client.stream!.on('close', () => this.noteEnd());
  }

  /** Aborts if the server drops the connection. */
  get lost(): AbortSignal {
    return this.ended.signal;
  }

  /** Where to connect for another connection to the same server. */
  get address(): { path: string } | { host: string; port: number } {
    const { remoteAddress: host, remotePort: port } = this.client.stream!;
    return host && port ? { host, port } : { path: `/tmp/.X11-unix/X${parseDisplay(this.name).displayNum}` };
  }

  /** A second connection to the same server, on which no events may be selected. It closes with this one. */
  quiet(): Promise<XConnection> {
    const stream = this.client.stream!;
    return (this.second ??= XConnection.open(this.name).then(
      (second) => {
        if (stream.destroyed) second.destroy();
        else stream.once('close', () => second.destroy());
        return second;
      },
      (error: unknown) => {
        this.second = undefined;
        throw error;
      },
    ));
  }

  newId(): number {
    return this.client.AllocID();
  }

  /** The client part of a resource id, which is equal for all resources that one connection created. */
  ownerOf(id: number): number {
    return id & ~this.display.resource_mask;
  }

  /** Sends a request that has no reply. Its errors are dropped. */
  send(opcode: number, detail: number, ...parts: Buffer[]): void {
    this.submit(opcode, detail, parts);
  }

  /** Sends a request that has no reply, and rejects if the server refuses it. */
  async check(opcode: number, detail: number, ...parts: Buffer[]): Promise<void> {
    await Promise.all([this.request(opcode, detail, parts, undefined), this.sync()]);
  }

  ask(opcode: number, detail: number, ...parts: Buffer[]): Promise<Reply> {
    return this.request(opcode, detail, parts, (body, detail) => ({ body, detail })) as Promise<Reply>;
  }

  /** Sends a request that is answered many times, until `onReply` returns false. */
  async askMany(opcode: number, detail: number, body: Buffer, onReply: (reply: Reply) => boolean): Promise<void> {
    const sequence = this.client.seq_num + 1;
    const unpack = (body: Buffer, detail: number): true | undefined => {
      // The library would keep every reply until the last one.
      this.client.replies[sequence]![3] = undefined;
      return onReply({ body, detail }) || undefined;
    };
    await this.request(opcode, detail, [body], unpack, true);
  }

  /** Resolves once the server has carried out every request so far. */
  async sync(): Promise<void> {
    await this.ask(Op.GetInputFocus, 0);
  }

  /** Listens to the bytes of every event. Returns the function that stops it. */
  onEvent(listener: (event: Buffer) => void): () => void {
    const forward = ({ rawData }: { rawData: Buffer }): void => listener(rawData);
    this.client.on('event', forward);
    return () => this.client.off('event', forward);
  }

  selectEvents(window: number, mask: number): void {
    this.send(Op.ChangeWindowAttributes, 0, longs(window, EVENT_MASK_ATTRIBUTE, mask));
  }

  /** Selects the root window's events. A connection has one mask per window, so all callers share this mask. */
  watchRoot(): void {
    // Qt answers a ping with StructureNotify, and GTK with SubstructureNotify.
    this.selectEvents(this.root, EventMask.StructureNotify | EventMask.SubstructureNotify | EventMask.PropertyChange);
  }

  atom(name: string): Promise<number> {
    let atom = this.atoms.get(name);
    if (!atom) {
      atom = this.ask(Op.InternAtom, 0, ...named(name)).then(({ body }) => body.readUInt32LE(0));
      this.atoms.set(name, atom);
      atom.catch((error: unknown) => {
        logIgnoredError('desktop', error);
        this.atoms.delete(name);
      });
    }
    return atom;
  }

  findExtension(name: string): Promise<Extension | undefined> {
    let extension = this.extensions.get(name);
    if (!extension) {
      extension = this.ask(Op.QueryExtension, 0, ...named(name)).then(({ body }) =>
        body[0] ? { opcode: body[1]!, firstEvent: body[2]! } : undefined,
      );
      this.extensions.set(name, extension);
      extension.catch((error: unknown) => {
        logIgnoredError('desktop', error);
        this.extensions.delete(name);
      });
    }
    return extension;
  }

  async extension(name: string): Promise<Extension> {
    const extension = await this.findExtension(name);
    if (extension) return extension;
    throw new DesktopError(
      `The X server lacks the ${name} extension.`,
      `Start the server with "+extension ${name}", or enable it in the Extensions section of xorg.conf.`,
    );
  }

  /** Closes once the server has processed every request sent. */
  async close(): Promise<void> {
    await within(CONNECT_TIMEOUT_MS, this.sync().catch(ignoreError('desktop')));
    this.destroy();
  }

  destroy(): void {
    this.closing = true;
    this.client.stream!.destroy();
  }

  private noteEnd(): void {
    const error = new DesktopError(`The X display ${this.name} has gone away.`, 'Start the desktop again.');
    this.pending.rejectAll(error);
    if (!this.closing) this.ended.abort(error);
  }

  private request(opcode: number, detail: number, parts: Buffer[], unpack: ReplyHandler[0], many = false) {
    return new Promise<unknown>((resolve, reject) => {
      if (this.client.stream!.destroyed) {
        // A failed write destroys the socket at once, but its "close" event comes a turn later.
        this.noteEnd();
        throw this.lost.reason ?? new Error('The X connection is closed');
      }
      this.pending.add(reject, many);
      const done: ReplyHandler[1] = (error, reply) => {
        this.pending.answered(reject);
        if (error) reject(new XError(error.error, error.message));
        else resolve(reply);
        return true;
      };
      this.submit(opcode, detail, parts, [unpack, done, many]);
    });
  }

  private submit(opcode: number, detail: number, parts: Buffer[], handler?: ReplyHandler): void {
    if (this.client.stream!.destroyed) return;
    const words = 1 + Math.ceil(parts.reduce((sum, part) => sum + part.length, 0) / 4);
    const packet = Buffer.concat([wire('bbw', opcode, detail, words), ...parts], 4 * words);
    this.client.seq_num++;
    if (handler) this.client.replies[this.client.seq_num] = handler;
    this.client.pack_stream.put(packet);
    this.client.pack_stream.submit(false);
    if (handler?.[0] === undefined || this.flushDue) return;
    // Flush once per tick. The library would write each request separately, and listing windows makes a hundred at
    // once.
    this.flushDue = true;
    process.nextTick(() => {
      this.flushDue = false;
      if (!this.client.stream!.destroyed) this.client.pack_stream.flush();
    });
  }
}

function named(name: string): Buffer[] {
  return [wire('w__', name.length), Buffer.from(name, 'latin1')];
}
