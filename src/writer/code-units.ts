// Turns the start of a small buffer into a flat string.

/** Some sandboxes have no decoder, such as Jest's jsdom environment. */
const decoder = globalThis.TextDecoder && new TextDecoder()

/** Up to this many units, a call to the decoder costs more than it saves. */
const FEW = 128

/** ASCII decodes several times faster, but a decoder would spoil a lone surrogate. */
export function stringOf(buffer: Uint8Array | Uint16Array, length: number, isAscii: boolean): string {
  if (length <= FEW) {
    const list = new Array(length)
    for (let i = 0; i < length; i++) list[i] = buffer[i]
    return Reflect.apply(String.fromCharCode, null, list)
  }
  const units = buffer.subarray(0, length)
  if (!decoder || !isAscii) return Reflect.apply(String.fromCharCode, null, units)
  return decoder.decode(new Uint8Array(units))
}
