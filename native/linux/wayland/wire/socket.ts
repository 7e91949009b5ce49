import { closeSync } from 'node:fs';
import type Koffi from 'koffi';
import { loadKoffi } from '../../../shared/fs/shared-library';
import { trackHandle } from '../../../shared/process/sockets';
import { connectUnix, peerProcessOf, receiveBytes, sendBytes } from './system-calls';

export interface SocketListener {
  /** `data` is valid only during the call. The listener must close the descriptors. */
  onData(data: Buffer, descriptors: number[]): void;
  /** Called when the peer has gone or `onData` has thrown, but not after `close`. */
  onEnd(cause?: unknown): void;
}

/** A Unix socket that carries file descriptors, which Node's own sockets drop. */
export class DescriptorSocket {
  readonly peerProcess: number;
  private readonly fd: number;
  private readonly poll: ReturnType<typeof Koffi.node.poll>;
  private readonly untrack: () => void;
  private readonly unsent: { data: Buffer; descriptor?: number }[] = [];
  private waitsToWrite = false;
  private closed = false;

  constructor(
    path: string,
    private readonly listener: SocketListener,
  ) {
    this.fd = connectUnix(path);
    this.peerProcess = peerProcessOf(this.fd);
    this.poll = loadKoffi().node.poll(this.fd, { readable: true }, this.onReady);
    this.untrack = trackHandle(this.poll);
  }

  /** `descriptor` must stay open until the peer has answered. */
  write(data: Buffer, descriptor?: number): void {
    if (this.closed) return;
    this.unsent.push({ data, descriptor });
    if (!this.waitsToWrite) this.transfer();
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.untrack();
    this.poll.close();
    closeSync(this.fd);
  }

  /** koffi calls back outside Node's own dispatch, where promise callbacks would not run afterwards. */
  private readonly onReady = (): void => void setImmediate(() => this.transfer('read'));

  private transfer(also?: 'read'): void {
    try {
      if (also) this.read();
      if (!this.closed) this.writeUnsent();
    } catch (error) {
      // After a failed write the peer's last message, which says why it has gone, is still to be read.
      if (also) this.end(error);
    }
  }

  private read(): void {
    while (!this.closed) {
      const received = receiveBytes(this.fd);
      if (!received) return;
      if (received.data.length === 0) return this.end();
      this.listener.onData(received.data, received.descriptors);
    }
  }

  private writeUnsent(): void {
    for (let next = this.unsent[0]; next; next = this.unsent[0]) {
      const sent = sendBytes(this.fd, next.data, next.descriptor);
      if (sent === 0) break;
      if (sent === next.data.length) this.unsent.shift();
      else this.unsent[0] = { data: next.data.subarray(sent) };
    }
    const writable = this.unsent.length > 0;
    if (writable !== this.waitsToWrite) this.poll.start({ readable: true, writable }, this.onReady);
    this.waitsToWrite = writable;
  }

  private end(cause?: unknown): void {
    if (this.closed) return;
    this.close();
    this.listener.onEnd(cause);
  }
}
