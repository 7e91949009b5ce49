// sway's IPC, as sway-ipc(7) describes it.
import path from 'node:path';
import { logIgnoredError } from '../../../../../core/base/debug';
import { DesktopError, PianolaError } from '../../../../../core/base/errors';
import type { WaylandConnection } from '../../wire/connection';
import { DescriptorSocket } from '../../wire/socket';
import { IpcSplitter, encodeIpc } from './ipc-message';

const REQUESTS = { command: 0, subscribe: 2, outputs: 3, tree: 4, version: 7, modes: 8, config: 9, mode: 12 } as const;
const EVENTS = { workspace: 0, window: 3, binding: 5 } as const;
const EVENT_FLAG = 0x8000_0000;

export type SwayEvent = keyof typeof EVENTS;

interface Outcome {
  success: boolean;
  error?: string;
}

/** One connection. sway answers requests in order, with the events in between. */
export class SwayIpc {
  private readonly socket: DescriptorSocket;
  private readonly pending: { resolve(reply: unknown): void; reject(error: Error): void }[] = [];
  private readonly listeners = new Map<number, (event: never) => void>();
  private endReason?: Error;

  constructor(readonly path: string) {
    const splitter = new IpcSplitter();
    this.socket = new DescriptorSocket(path, {
      onData: (data) => {
        for (const { type, payload } of splitter.push(data)) this.dispatch(type, JSON.parse(payload));
      },
      onEnd: () => this.close(),
    });
  }

  get pid(): number {
    return this.socket.peerProcess;
  }

  request<Reply>(type: keyof typeof REQUESTS, payload = ''): Promise<Reply> {
    return new Promise((resolve, reject) => {
      if (this.endReason) return reject(this.endReason);
      this.pending.push({ resolve, reject });
      this.socket.write(encodeIpc(REQUESTS[type], payload));
    });
  }

  /** Runs a list of commands, and throws if one of them fails. */
  async run(commands: string): Promise<void> {
    const failure = (await this.request<Outcome[]>('command', commands)).find(({ success }) => !success);
    if (failure) throw new PianolaError(`sway refused a command: ${failure.error}`);
  }

  /** Sets the listener for one kind of event. A subscription lasts as long as its connection. */
  async subscribe<Event>(event: SwayEvent, listener: (event: Event) => void): Promise<void> {
    this.listeners.set(EVENT_FLAG + EVENTS[event], listener);
    await this.request('subscribe', JSON.stringify([event]));
  }

  close(): void {
    this.socket.close();
    this.endReason ??= new DesktopError('The connection to sway has ended.', 'Check that sway is still running.');
    for (const request of this.pending.splice(0)) request.reject(this.endReason);
  }

  private dispatch(type: number, message: unknown): void {
    if (type >= EVENT_FLAG) this.listeners.get(type)?.(message as never);
    else this.pending.shift()?.resolve(message);
  }
}

/** Connects to the IPC of the compositor behind `wayland`. SWAYSOCK may be unset, or be that of an outer sway. */
export function findSway({ compositorPid }: WaylandConnection): SwayIpc | undefined {
  const { SWAYSOCK, XDG_RUNTIME_DIR = '/tmp' } = process.env;
  const usual = path.join(XDG_RUNTIME_DIR, `sway-ipc.${process.getuid!()}.${compositorPid}.sock`);
  for (const socket of SWAYSOCK ? [SWAYSOCK, usual] : [usual]) {
    try {
      const sway = new SwayIpc(socket);
      if (sway.pid === compositorPid) return sway;
      sway.close();
    } catch (error) {
      logIgnoredError('desktop', error);
    }
  }
  return undefined;
}
