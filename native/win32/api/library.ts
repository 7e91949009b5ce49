import type Koffi from 'koffi';
import { loadKoffi } from '../../shared/fs/shared-library';

/** A handle, or any other integer as wide as a pointer. Handles have 32 significant bits, so a number holds them. */
export type Handle = number;
export type Memory = NodeJS.ArrayBufferView | bigint | null;

/**
 * The type names used in signatures. BOOL, LONG and HRESULT are `int`. `word` is a pointer-sized integer that needs all
 * 64 bits, or a POINT passed by value.
 */
const C_TYPES = {
  void: 'void',
  short: 'int16_t',
  ushort: 'uint16_t',
  int: 'int32_t',
  uint: 'uint32_t',
  handle: 'intptr_t',
  word: 'intptr_t',
  memory: 'void *',
  text: 'str16',
} as const;

type Kind = keyof typeof C_TYPES;
type Signature = readonly [result: Kind, ...parameters: Kind[]];
type ToNative<K> = K extends 'memory'
  ? Memory
  : K extends 'text'
    ? string | null
    : K extends 'word'
      ? number | bigint
      : number;
type FromNative<K> = K extends 'memory' ? bigint | null : ToNative<K>;
type Arguments<P> = { [I in keyof P]: ToNative<P[I]> };
type CallbackArguments<P> = { [I in keyof P]: FromNative<P[I]> };

type Call<S> = S extends readonly [infer R, ...infer P] ? (...args: Arguments<P>) => FromNative<R> : never;
type AsyncCall<S> = S extends readonly [infer R, ...infer P]
  ? (...args: Arguments<P>) => Promise<FromNative<R>>
  : never;
type Callback<S> = S extends readonly [infer R, ...infer P]
  ? (...args: CallbackArguments<P>) => ToNative<R> | void
  : never;
type Bound = { (...args: unknown[]): unknown; async(...args: unknown[]): void };

const cTypes = ([result, ...parameters]: Signature): [string, string[]] => [
  C_TYPES[result],
  parameters.map((kind) => C_TYPES[kind]),
];

/** Declares the functions of a DLL, each bound on first use. The versions in `async` run on Node's thread pool. */
export function library<const T extends Record<string, Signature>>(file: string, signatures: T) {
  let dll: ReturnType<typeof Koffi.load> | undefined;
  const direct: Record<string, unknown> = {};
  const later: Record<string, unknown> = {};
  for (const [name, signature] of Object.entries(signatures)) {
    let bound: Bound | undefined;
    const bind = (): Bound => (bound ??= (dll ??= loadKoffi().load(file)).func(name, ...cTypes(signature)));
    direct[name] = (...args: unknown[]): unknown => bind()(...args);
    later[name] = (...args: unknown[]) =>
      new Promise((resolve, reject) =>
        bind().async(...args, (error: Error | null, result: unknown) => (error ? reject(error) : resolve(result))),
      );
  }
  return { ...direct, async: later } as { [N in keyof T]: Call<T[N]> } & { async: { [N in keyof T]: AsyncCall<T[N]> } };
}

/** Registers a callback that Windows can call. It stays valid for the life of this thread. */
export function callback<const S extends Signature>(signature: S, body: Callback<S>): bigint {
  const koffi = loadKoffi();
  return koffi.register(body, koffi.pointer(koffi.proto(...cTypes(signature))));
}

/** Binds the method in one slot of a COM object's vtable. The signature omits the `this` pointer. */
export function method<const S extends Signature>(slot: number, signature: S) {
  let type: ReturnType<typeof Koffi.proto> | undefined;
  return (object: bigint, ...args: Parameters<Call<S>>): number => {
    const koffi = loadKoffi();
    const [result, parameters] = cTypes(signature);
    type ??= koffi.proto(result, ['void *', ...parameters]);
    const table = koffi.decode(object, 'void *') as bigint;
    return koffi.call(koffi.decode(table, 8 * slot, 'void *'), type, object, ...args) as number;
  };
}

export const addressOf = (memory: NodeJS.ArrayBufferView): bigint => loadKoffi().address(memory);
