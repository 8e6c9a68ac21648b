// A file's link to its map, with what the command needs to follow the link and to report a fault in it.

import { locateMapComment } from '../maps/map-comment.js'

export interface Link {
  url: string
  /** Where `sourceMappingURL` stands. */
  offset: number
  /** False for a URL with spaces, and for `//` in CSS. The standard sees no link in these, but tools write them. */
  isStandard: boolean
}

export function findLink(code: string, isCss: boolean): Link | undefined {
  const comment = locateMapComment(code)
  if (!comment) return undefined
  const { start, url } = comment
  const offset = code.indexOf('sourceMappingURL=', start)
  const hasSpaces = /\s/.test(url) || !code.startsWith(`sourceMappingURL=${url}`, offset)
  return { url, offset, isStandard: !hasSpaces && !(isCss && code.startsWith('//', start)) }
}
