// Finds a text's `sourceMappingURL` comment. By ECMA-426 it is the last such comment, and no code may follow it.

import { mapCommentsOf } from '../javascript/file-ends.js'
import { textOfComment } from '../javascript/trivia.js'
import { expectType } from '../source/errors.js'
import { readDataUrl } from './data-url.js'

export interface MapComment {
  /** The offsets of the comment, with no line end. */
  start: number
  end: number
  url: string
  /** The map as JSON text, if `url` is a data URL. */
  map: string | undefined
}

/** What the comment starts with, after its `//` or its slash and star. */
const MAP_COMMENT_OPENING = /^[#@]\s*sourceMappingURL=/

/** Takes JavaScript, TypeScript or CSS, and reads no file. Throws if the comment holds a malformed data URL. */
export function findMapComment(text: string): MapComment | undefined {
  const comment = locateMapComment(expectType('text', 'string', text))
  return comment && { ...comment, map: readDataUrl(comment.url) }
}

/** @internal As `findMapComment`, but leaves a data URL unread, and so never throws. */
export function locateMapComment(text: string): Omit<MapComment, 'map'> | undefined {
  for (const { start, end } of mapCommentsOf(text).reverse()) {
    const content = textOfComment(text, { start, end })
    if (!MAP_COMMENT_OPENING.test(content)) continue
    const url = content.replace(MAP_COMMENT_OPENING, '').trim()
    return url === '' ? undefined : { start, end, url }
  }
  return undefined
}
