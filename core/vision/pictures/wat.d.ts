/** Importing a WebAssembly text file gives its compiled bytes. See scripts/lib/wat.mjs. */
declare module '*.wat' {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
