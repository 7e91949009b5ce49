import type { Socket } from 'node:net';
import { messageOf } from '../../../core/base/errors';
import { trackSocket } from '../../shared/process/sockets';
import { MessageStream, MessageType, encodeCall, encodeReply, type Call, type Message, type Reply } from './message';
import { openSocket } from './socket';

export const DAEMON = {
  destination: 'org.freedesktop.DBus',
  path: '/org/freedesktop/DBus',
  interface: 'org.freedesktop.DBus',
} as const;
export const PROPERTIES = 'org.freedesktop.DBus.Properties';

/** The peer answered with an error. */
export class DBusError extends Error {
  constructor(
    readonly code: string,
    text: string,
  ) {
    super(text || code);
  }

  /** For the debug log. Only the standard names are shown, since a peer can choose any other. */
  get debugCode(): string | undefined {
    return /^org\.freedesktop\.DBus\.Error\.(\w+)$/.exec(this.code)?.[1];
  }
}

export class DisconnectedError extends Error {}

export type Answer = (error: Error | undefined, body: unknown[]) => void;

/** A D-Bus client that calls methods and receives signals. Calls made before the handshake ends are queued. */
export class DBusConnection {
  onSignal?: (signal: Message) => void;
  /** Gets the calls of other programs. It must answer each one, with `reply` or `refuse`. */
  onCall?: (call: Message) => void;
  onClose?: () => void;
  /** The name that the bus has given this connection. It is known once any call has been answered. */
  uniqueName = '';
  private socket?: Socket;
  private ended?: DisconnectedError;
  private accepted = false;
  private greeting = '';
  private serial = 0;
  private outbox: Buffer[] = [Buffer.from('BEGIN\r\n')];
  private readonly answers = new Map<number, { answer: Answer; skim?: string }>();
  private readonly stream = new MessageStream((serial) => this.answers.get(serial)?.skim);

  /** A `peer` address is a program's own socket, with no bus daemon in between. */
  constructor(address: string, kind: 'bus' | 'peer') {
    openSocket(address).then(
      (socket) => this.adopt(socket),
      (error) => this.close(messageOf(error)),
    );
    if (kind === 'bus') this.send({ ...DAEMON, member: 'Hello' }, (_error, [name]) => (this.uniqueName = String(name)));
  }

  get closed(): boolean {
    return this.ended !== undefined;
  }

  send(call: Call, answer: Answer): void {
    if (this.ended) return queueMicrotask(() => answer(this.ended, []));
    this.post(encodeCall(call, this.nextSerial()));
    this.answers.set(this.serial, { answer, skim: call.skim });
  }

  reply(call: Message, signature?: string, body?: unknown[]): void {
    this.answer(call, { signature, body });
  }

  refuse(call: Message): void {
    this.answer(call, { error: 'org.freedesktop.DBus.Error.AccessDenied' });
  }

  call(call: Call): Promise<unknown[]> {
    return new Promise((resolve, reject) => this.send(call, (error, body) => (error ? reject(error) : resolve(body))));
  }

  close(why = 'the connection is closed'): void {
    if (this.ended) return;
    this.ended = new DisconnectedError(why);
    this.socket?.destroy();
    this.onClose?.();
    for (const { answer } of this.answers.values()) answer(this.ended, []);
    this.answers.clear();
  }

  private nextSerial(): number {
    return (this.serial = (this.serial % 0xffff_ffff) + 1);
  }

  private post(message: Buffer): void {
    if (this.outbox.push(message) === 1) process.nextTick(() => this.flush());
  }

  private answer({ sender, serial }: Message, reply: Partial<Reply>): void {
    if (!this.ended) this.post(encodeReply({ ...reply, destination: sender, replyTo: serial }, this.nextSerial()));
  }

  private adopt(socket: Socket): void {
    if (this.ended) {
      socket.destroy();
      return;
    }
    this.socket = socket;
    trackSocket(socket);
    socket.on('error', (error) => this.close(error.message));
    socket.on('close', () => this.close());
    socket.on('data', (chunk: Buffer) => (this.accepted ? this.receive(chunk) : this.greet(chunk)));
    socket.write(`\0AUTH EXTERNAL ${Buffer.from(String(process.geteuid?.())).toString('hex')}\r\n`);
  }

  private greet(chunk: Buffer): void {
    this.greeting += chunk.toString('latin1');
    if (!this.greeting.includes('\n')) return;
    if (!this.greeting.startsWith('OK ')) return this.close('it does not let this user in');
    this.accepted = true;
    this.flush();
  }

  private flush(): void {
    if (!this.accepted || this.ended) return;
    this.socket!.write(Buffer.concat(this.outbox));
    this.outbox = [];
  }

  private receive(chunk: Buffer): void {
    let messages: Message[];
    try {
      messages = this.stream.push(chunk);
    } catch (error) {
      return this.close(messageOf(error));
    }
    for (const message of messages) {
      if (message.type === MessageType.signal) this.onSignal?.(message);
      if (message.type === MessageType.call) this.onCall?.(message);
      const answer = this.answers.get(message.replyTo)?.answer;
      if (!answer) continue;
      this.answers.delete(message.replyTo);
      const [text] = message.body;
      const failed = message.type === MessageType.error;
      answer(failed ? new DBusError(message.error, typeof text === 'string' ? text : '') : undefined, message.body);
    }
  }
}
