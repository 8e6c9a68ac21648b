// Independent ways to tell what is right. Nothing here uses the library's own counting or decoding.

import { SourceMapConsumer } from 'source-map-js'

export const ECMASCRIPT = ['\n', '\r', '\u2028', '\u2029']

/** The position after `text`, one character at a time. */
export function recount(text, terminators = ECMASCRIPT) {
  let line = 1
  let column = 0
  for (let i = 0; i < text.length; i++) {
    if (!terminators.includes(text[i])) column++
    else {
      if (!(text[i] === '\n' && text[i - 1] === '\r' && terminators.includes('\r'))) line++
      column = 0
    }
  }
  return { line, column }
}

export const splitLines = (text) => text.split(/\r\n|[\n\r\u2028\u2029]/)

export const at = ({ line, column }) => `${line}:${column}`

/** The mappings of a map, as source-map-js reads them. */
export function decode(map) {
  const mappings = []
  new SourceMapConsumer(map).eachMapping((mapping) => mappings.push(mapping))
  return mappings
}

/** The position of `snippet` in `text`. A `‸` in it says which character is meant, if not the first. */
export function find(text, snippet) {
  const index = text.indexOf(snippet.replace('‸', ''))
  if (index < 0) throw new Error(`no ${snippet} in ${text}`)
  return recount(text.slice(0, index + Math.max(snippet.indexOf('‸'), 0)))
}

/** What source-map-js finds at `snippet` in the code. */
export function originOf({ code, map }, snippet) {
  return new SourceMapConsumer(map).originalPositionFor(find(code, snippet))
}
