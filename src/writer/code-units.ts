// Turns a small buffer into a flat string.

/** Some sandboxes have none, such as Jest's jsdom environment. */
const decoder = globalThis.TextDecoder && new TextDecoder()

/** Bytes must be ASCII. They decode several times faster, but a decoder would spoil a lone surrogate in wider units. */
export function stringOf(units: Uint8Array | Uint16Array): string {
  return decoder && units instanceof Uint8Array
    ? decoder.decode(units)
    : Reflect.apply(String.fromCharCode, null, units)
}
