// The URL and the comment by which code links to its map.

import { expectOneOf, expectType, fail } from '../source/errors.js'
import { expectOptions } from '../source/options.js'

export interface CommentOptions {
  /** Where the map will be. With none, the map is inlined. */
  url?: string | undefined
  language?: 'js' | 'css' | undefined
}

/** The `sourceMappingURL` comment, with no line end before or after it. */
export function commentOf(map: object, options: CommentOptions): string {
  const { url, language } = expectOptions(options, ['url', 'language'])
  const isCss = expectOneOf('language', ['js', 'css'], language ?? 'js') === 'css'
  const link = url == null ? dataUrlOf(JSON.stringify(map)) : encodeUrl(expectType('url', 'string', url))
  return isCss ? `/*# sourceMappingURL=${link} */` : `//# sourceMappingURL=${link}`
}

/** Node reads only base64, and Deno only this very prefix. As the prefix names no charset, the JSON is made ASCII. */
export function dataUrlOf(json: string): string {
  const ascii = json.replace(/[^\0-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
  return `data:application/json;base64,${btoa(ascii)}`
}

/** Also encodes `'` and `*`, so that no file name can end the comment. Escapes that are already there stay. */
function encodeUrl(url: string): string {
  if (/[\ud800-\udfff]/u.test(url)) fail('url', 'free of half a surrogate pair, which no URL can hold', url)
  return encodeURI(url)
    .replace(/%25([\da-f]{2})/gi, '%$1')
    .replace(/'/g, '%27')
    .replace(/\*/g, '%2A')
}
