// The clipboard through the data-control protocol, which needs no window and no focus.
import { closeSync, createWriteStream, fstatSync } from 'node:fs';
import { Socket } from 'node:net';
import { LATE, abortable, within } from '../../../../../core/base/async';
import { ignoreError } from '../../../../../core/base/debug';
import { PianolaError } from '../../../../../core/base/errors';
import type { Progress } from '../../../../../core/base/progress';
import { WaylandConnection } from '../connection';
import { createPipe } from '../system-calls';

/** The standard protocol and its forerunner have the same messages. */
const MANAGERS = ['ext_data_control_manager_v1', 'zwlr_data_control_manager_v1'];
const Manager = { createSource: 0, getDevice: 1 } as const;
const DEVICE_SET_SELECTION = 0;
const SOURCE_OFFER = 0;
const OFFER_RECEIVE = 0;
const MAX_BYTES = 256 * 1024 * 1024;
/** The minimum time to wait for the owner's reply, even if the call's own timeout is shorter. */
const MIN_ANSWER_MS = 1000;
const ANSWER_CHECK_MS = 100;

/** The clipboard's content, by MIME type. */
export type Contents = Map<string, Buffer>;

export const hasDataControl = (wayland: WaylandConnection): boolean => MANAGERS.some((name) => wayland.find(name));

/** A dedicated connection, through which the clipboard is read or owned. */
export class Selection {
  /** Called when a program asks for our content, with the descriptor that the content is about to be written to. */
  onRequest?: (type: string, descriptor: number) => void;
  /** Called when something else has been copied. */
  onLoss?: () => void;
  lost = false;
  private readonly manager: number;
  private readonly device: number;
  private readonly offers = new Map<number, string[]>();
  private offer = 0;
  private bytes = 0;

  static async open(): Promise<Selection> {
    const wayland = await WaylandConnection.open();
    try {
      const selection = new Selection(wayland);
      await wayland.sync();
      return selection;
    } catch (error) {
      wayland.close();
      throw error;
    }
  }

  private constructor(readonly wayland: WaylandConnection) {
    const seat = wayland.singleton('wl_seat');
    this.manager = wayland.singleton(MANAGERS.find((name) => wayland.find(name)) ?? MANAGERS[0]!);
    this.device = wayland.create([
      (dataOffer) => {
        const id = dataOffer.uint();
        const types: string[] = [];
        this.offers.set(id, types);
        wayland.adopt(id, [(offer) => types.push(offer.string())]);
      },
      (selection) => (this.offer = selection.uint()),
    ]);
    wayland.send(this.manager, Manager.getDevice, [this.device, seat]);
  }

  /** The types that the clipboard offers, as of the last event from the compositor. */
  get types(): string[] {
    return this.offers.get(this.offer) ?? [];
  }

  /** Fetches the content in one of the offered types from the program that holds it. */
  async fetch(type: string, progress: Progress): Promise<Buffer> {
    const { readEnd, writeEnd } = createPipe();
    const pipe = new Socket({ fd: readEnd, readable: true, writable: false });
    try {
      this.wayland.send(this.offer, OFFER_RECEIVE, [type], writeEnd);
      await this.wayland.sync().finally(() => closeSync(writeEnd));
      const content = this.readAll(pipe);
      const waiting = progress.within(Math.max(progress.timeout, MIN_ANSWER_MS));
      return await waiting.until(async () => {
        const result = await within(ANSWER_CHECK_MS, abortable(content, progress.signal));
        if (result !== LATE) return result;
        waiting.note('the program that holds the clipboard does not answer');
        return undefined;
      });
    } finally {
      pipe.destroy();
    }
  }

  /** Puts `contents` on the clipboard, where it stays until the connection closes or something else is copied. */
  async own(contents: Contents): Promise<void> {
    const { wayland } = this;
    const source = wayland.create([
      (send) => {
        const [type, descriptor] = [send.string(), wayland.takeDescriptor()];
        this.onRequest?.(type, descriptor);
        writeAndClose(descriptor, contents.get(type) ?? Buffer.alloc(0));
      },
      () => {
        this.lost = true;
        this.onLoss?.();
      },
    ]);
    wayland.send(this.manager, Manager.createSource, [source]);
    for (const type of contents.keys()) wayland.send(source, SOURCE_OFFER, [type]);
    wayland.send(this.device, DEVICE_SET_SELECTION, [source]);
    await wayland.sync();
  }

  private async readAll(pipe: Socket): Promise<Buffer> {
    const parts: Buffer[] = [];
    for await (const part of pipe as AsyncIterable<Buffer>) {
      if ((this.bytes += part.length) >= MAX_BYTES)
        throw new PianolaError(`the clipboard holds more than the limit of ${MAX_BYTES / 2 ** 20} MiB`);
      parts.push(part);
    }
    return Buffer.concat(parts);
  }
}

/** A reader may close its end early, or never read. Neither may hold up this process. */
function writeAndClose(fd: number, data: Buffer): void {
  const stats = fstatSync(fd);
  const stream =
    stats.isFIFO() || stats.isSocket()
      ? new Socket({ fd, readable: false, writable: true })
      : createWriteStream('', { fd });
  stream.on('error', ignoreError('desktop'));
  stream.write(data, () => stream.destroy());
}
