// Bytes to text, with an error where a lenient decoder would put replacement characters.

import { fail } from './errors.js'

export function decode(name: string, bytes: Uint8Array): string {
  if (!ArrayBuffer.isView(bytes)) fail('bytes', 'a Uint8Array', bytes)
  const head = bytes.subarray(0, 4).join()
  if (head === '255,254,0,0' || head === '0,0,254,255') throw new TypeError(`${name} is UTF-32, not UTF-8 or UTF-16`)
  const encoding = head.startsWith('255,254') ? 'UTF-16LE' : head.startsWith('254,255') ? 'UTF-16BE' : 'UTF-8'
  const read = (end: number, stream: boolean): string | undefined => {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes.subarray(0, end), { stream })
    } catch {}
  }
  const text = read(bytes.length, false)
  if (text !== undefined) return text

  // TextDecoder does not say where it failed, so bisect for the longest start that it accepts.
  let good = 0
  for (let step = 2 ** 30; step >= 1; step /= 2) {
    if (good + step <= bytes.length && read(good + step, true) !== undefined) good += step
  }
  const line = read(good, true)?.split(/\r\n?|\n/).length
  throw new TypeError(`${name} is not valid ${encoding}: line ${line}, near byte ${good}`)
}
