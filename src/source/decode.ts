// Bytes to text, with an error where a lenient decoder would put replacement characters.

import { fail } from './errors.js'

/** Reads UTF-8, or UTF-16 by its byte order mark. The mark is dropped unless `keepsMark` is set. */
export function decode(name: string, bytes: Uint8Array, keepsMark = false): string {
  if (!ArrayBuffer.isView(bytes)) fail('bytes', 'a Uint8Array', bytes)
  const head = bytes.subarray(0, 4).join()
  if (head === '255,254,0,0' || head === '0,0,254,255') throw new TypeError(`${name} is UTF-32, not UTF-8 or UTF-16`)
  const encoding = head.startsWith('255,254') ? 'UTF-16LE' : head.startsWith('254,255') ? 'UTF-16BE' : 'UTF-8'
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: keepsMark })
  try {
    return decoder.decode(bytes)
  } catch (cause) {
    throw new TypeError(`${name} is not valid ${encoding}`, { cause })
  }
}
