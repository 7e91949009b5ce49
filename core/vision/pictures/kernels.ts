import { DesktopError, messageOf } from '../../base/errors';
import kernelBytes from './kernels.wat';

/** The memory layout of a probe: two offsets from the candidate position, and three vectors of one repeated byte. */
export const PROBE = { first: 0, second: 4, useSecond: 16, least: 32, span: 48, bytes: 64 } as const;

/** The inner loops of a search, from kernels.wat. All take memory addresses, and may run up to 15 bytes past `end`. */
export interface Kernels {
  memory: WebAssembly.Memory;
  /** Copies one channel of the pixels at `from` to the bytes from `to` until `end`. */
  channel(from: number, to: number, end: number, shift: number): void;
  /** Averages each byte from `from` with the one `gap` further on. */
  blend(from: number, to: number, end: number, gap: number): void;
  /**
   * Writes the positions that pass every probe to `out`, as pairs of an address and a 16-bit mask. Returns the end
   * address of that list.
   */
  sift(at: number, end: number, probes: number, probesEnd: number, out: number): number;
}

let compiled: WebAssembly.Module | undefined;

export function newKernels(): Kernels {
  try {
    compiled ??= new WebAssembly.Module(kernelBytes);
    return new WebAssembly.Instance(compiled).exports as unknown as Kernels;
  } catch (error) {
    throw new DesktopError(
      `Picture search cannot start: ${messageOf(error)}`,
      'It needs WebAssembly with SIMD: a processor with SSE4.1 or NEON, and Node without --jitless.',
    );
  }
}
