import { setMaxListeners } from 'node:events';
import { closeSync } from 'node:fs';
import { abortable } from '../../../../core/base/async';
import { DesktopError, messageOf } from '../../../../core/base/errors';
import { displaySocket } from '../common/runtime-folder';
import { ArgumentReader, MessageSplitter, encodeMessage, type Argument } from './message';
import { DescriptorSocket } from './socket';

const DISPLAY = 1;
const Display = { sync: 0, getRegistry: 1 } as const;
const REGISTRY_BIND = 0;

/** An object's event handlers, in the order of the events in its protocol. Events without one are ignored. */
export type Events = (((event: ArgumentReader) => void) | undefined)[];

/** Something that the compositor offers, such as an output or the manager of a protocol. */
export interface Global {
  id: number;
  interface: string;
  version: number;
}

/** A connection to the compositor. Objects are known by their ids. Closing it destroys all of them. */
export class WaylandConnection {
  readonly globals = new Map<number, Global>();
  /** Called when a global has come or gone. */
  readonly globalListeners = new Set<() => void>();
  private readonly ending = new AbortController();
  /** Aborts, with a DesktopError as its reason, when the connection ends. */
  readonly ended = this.ending.signal;
  private readonly socket: DescriptorSocket;
  private readonly splitter = new MessageSplitter();
  private readonly objects = new Map<number, Events>();
  private readonly singletons = new Map<string, number>();
  private readonly descriptors: number[] = [];
  private readonly freeIds: number[] = [];
  private lastId = DISPLAY;
  private readonly registry: number;

  static async open(path = displaySocket()): Promise<WaylandConnection> {
    const connection = new WaylandConnection(path);
    await connection.sync();
    return connection;
  }

  private constructor(path: string) {
    // Every pending call listens to this signal.
    setMaxListeners(0, this.ended);
    try {
      this.socket = new DescriptorSocket(path, {
        onData: (data, descriptors) => this.dispatch(data, descriptors),
        onEnd: (cause) => this.end(`was lost${cause ? ` (${messageOf(cause)})` : ''}`),
      });
    } catch (error) {
      throw new DesktopError(
        `The Wayland compositor at ${path} cannot be reached: ${messageOf(error)}.`,
        "Run this from the desktop's own terminal.",
      );
    }
    this.objects.set(DISPLAY, [(event) => this.onProtocolError(event), (event) => this.forget(event.uint())]);
    this.registry = this.create([
      (event) => {
        const id = event.uint();
        this.globals.set(id, { id, interface: event.string(), version: event.uint() });
        for (const listener of this.globalListeners) listener();
      },
      (event) => {
        this.globals.delete(event.uint());
        for (const listener of this.globalListeners) listener();
      },
    ]);
    this.send(DISPLAY, Display.getRegistry, [this.registry]);
  }

  get compositorPid(): number {
    return this.socket.peerProcess;
  }

  /** Returns the id for a new object. The compositor must be told of it before the next one is created. */
  create(events: Events = []): number {
    const id = this.freeIds.pop() ?? ++this.lastId;
    this.objects.set(id, events);
    return id;
  }

  /** Handles the events of an object that the compositor has created. */
  adopt(id: number, events: Events): void {
    this.objects.set(id, events);
  }

  /** Does nothing once the connection has ended. `descriptor` must stay open until the next `sync` has resolved. */
  send(object: number, opcode: number, args: Argument[] = [], descriptor?: number): void {
    this.socket.write(encodeMessage(object, opcode, args), descriptor);
  }

  /** The descriptor that came with the current event. The caller must close it. */
  takeDescriptor(): number {
    const descriptor = this.descriptors.shift();
    if (descriptor === undefined) throw new RangeError('A Wayland message lacks its file descriptor.');
    return descriptor;
  }

  find(name: string): Global | undefined {
    return [...this.globals.values()].find((global) => global.interface === name);
  }

  /** Binds a global at `version`, or at its own if that is lower. */
  bind(global: Global, version: number, events?: Events): number {
    const id = this.create(events);
    this.send(this.registry, REGISTRY_BIND, [global.id, global.interface, Math.min(version, global.version), id]);
    return id;
  }

  /** The first global of this interface, which is bound at its first use. */
  singleton(name: string, version = 1): number {
    const global = this.find(name);
    if (!global) throw new DesktopError(`The Wayland compositor does not offer ${name}.`, 'Run "pianola doctor".');
    if (!this.singletons.has(name)) this.singletons.set(name, this.bind(global, version));
    return this.singletons.get(name)!;
  }

  /** Resolves once the compositor has handled every request so far, and we have handled the events that they caused. */
  sync(): Promise<void> {
    const done = new Promise<void>((resolve) => this.send(DISPLAY, Display.sync, [this.create([() => resolve()])]));
    return abortable(done, this.ended);
  }

  close(): void {
    this.end('has been closed');
  }

  private dispatch(data: Buffer, descriptors: number[]): void {
    this.descriptors.push(...descriptors);
    for (const { object, opcode, body } of this.splitter.push(data)) {
      if (!this.ended.aborted) this.objects.get(object)?.[opcode]?.(new ArgumentReader(body));
    }
  }

  private forget(id: number): void {
    if (this.objects.delete(id)) this.freeIds.push(id);
  }

  private onProtocolError(event: ArgumentReader): void {
    const [object, code, text] = [event.uint(), event.uint(), event.string()];
    this.end(`was ended by error ${code} on object ${object} (${text})`);
  }

  private end(how: string): void {
    this.socket.close();
    for (const descriptor of this.descriptors.splice(0)) closeSync(descriptor);
    const lack = `The connection to the Wayland compositor ${how}.`;
    this.ending.abort(new DesktopError(lack, 'Check that the desktop is still running.'));
  }
}
