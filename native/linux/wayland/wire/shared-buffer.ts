import { closeSync, ftruncateSync, readSync } from 'node:fs';
import type { Size } from '../../../../core/base/geometry';
import type { WaylandConnection } from './connection';
import { createMemoryFile } from './system-calls';

const SHM_CREATE_POOL = 0;
const Pool = { createBuffer: 0, destroy: 1 } as const;
const BUFFER_DESTROY = 0;

export interface BufferLayout extends Size {
  /** A `wl_shm.format`. */
  format: number;
  /** The bytes in a row. */
  stride: number;
}

/** A `wl_buffer` whose pixels lie in memory that we share with the compositor. */
export class SharedBuffer {
  readonly object: number;
  private readonly fd: number;

  constructor(
    private readonly wayland: WaylandConnection,
    readonly layout: BufferLayout,
    pixels?: Buffer,
  ) {
    const { width, height, stride, format } = layout;
    const shm = wayland.singleton('wl_shm');
    this.fd = createMemoryFile(pixels);
    ftruncateSync(this.fd, stride * height);
    const pool = wayland.create();
    wayland.send(shm, SHM_CREATE_POOL, [pool, stride * height], this.fd);
    this.object = wayland.create();
    wayland.send(pool, Pool.createBuffer, [this.object, 0, width, height, stride, format]);
    wayland.send(pool, Pool.destroy);
  }

  read(): Buffer {
    const pixels = Buffer.allocUnsafe(this.layout.stride * this.layout.height);
    readSync(this.fd, pixels, 0, pixels.length, 0);
    return pixels;
  }

  async destroy(): Promise<void> {
    this.wayland.send(this.object, BUFFER_DESTROY);
    await this.wayland.sync().finally(() => closeSync(this.fd));
  }
}
