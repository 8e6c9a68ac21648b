// A source map inside a URL.

import { decode } from '../source/decode.js'

/** The text in a data URL, or undefined for any other URL. Throws if the URL is malformed. */
export function readDataUrl(url: string): string | undefined {
  if (!/^data:/i.test(url)) return undefined
  const comma = url.indexOf(',')
  if (comma < 0) throw malformed('it has no comma before its data')
  const data = attempt(decodeURIComponent, url.slice(comma + 1), 'its percent escapes are not those of UTF-8 text')
  if (!/;\s*base64\s*$/i.test(url.slice(0, comma))) return data.replace(/^\ufeff/, '')
  // Some tools write the alphabet that is safe in URLs.
  const bytes = attempt(atob, data.replaceAll('-', '+').replaceAll('_', '/'), 'its data is not valid base64')
  return attempt(textOf, bytes, 'its data is not valid UTF-8')
}

/** `bytes` has a character for each byte. */
function textOf(bytes: string): string {
  if (!/[\x80-\xff]/.test(bytes)) return bytes
  const array = new Uint8Array(bytes.length)
  for (let i = 0; i < bytes.length; i++) array[i] = bytes.charCodeAt(i)
  return decode('the data', array)
}

function attempt(convert: (text: string) => string, text: string, cause: string): string {
  try {
    return convert(text)
  } catch {
    throw malformed(cause)
  }
}

function malformed(cause: string): Error {
  return new Error(`the map's data URL is malformed: ${cause}`)
}
