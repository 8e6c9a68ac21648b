// Turns the start of a small buffer into a flat string.

/** Some sandboxes have no decoder, such as Jest's jsdom environment. */
export const decoder = globalThis.TextDecoder && new TextDecoder()

/** Up to this many units, a call to the decoder costs more than it saves. */
const FEW = 128

/** ASCII decodes several times faster, but a decoder would spoil a lone surrogate. */
export function stringOf(buffer: Uint8Array | Uint16Array, length: number, isAscii: boolean): string {
  const units = buffer.subarray(0, length)
  if (length <= FEW || !decoder || !isAscii) return Reflect.apply(String.fromCharCode, null, units)
  return decoder.decode(new Uint8Array(units))
}
