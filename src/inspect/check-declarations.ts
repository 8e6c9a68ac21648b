// TypeScript's "go to definition" follows the map of a declaration file, but passes over some valid maps in silence.

import { locateMapComment } from '../maps/map-comment.js'
import type { ParsedMap } from '../maps/parse-map.js'

/** Also `a.d.css.ts`, and the name of such a file's map. */
const DECLARATIONS = /\.d\.([cm]|\w+\.)?ts(\.map)?$/
/** The one form of data URL that TypeScript reads. */
const READ_INLINE = /^data:application\/json;charset=utf-8;base64,/i

/** With no `path`, the map's `file` or the code's comment tells whether the code is a declaration file. */
export function checkDeclarations(code: string, { fields, problems }: ParsedMap, path: string | undefined): void {
  const { file, sourcesContent, sections } = fields
  const url = locateMapComment(code)?.url ?? ''
  if (![path, file, url].some((name) => typeof name === 'string' && DECLARATIONS.test(name))) return
  const warn = (fault: string, remedy: string): void =>
    problems.warn('ignored-by-typescript', `TypeScript ignores a map of declarations that ${fault}: ${remedy}`)
  if (url.startsWith('data:') && !READ_INLINE.test(url)) warn('is inline', 'write it to a file of its own')
  if (Array.isArray(sourcesContent) && sourcesContent.some((text) => typeof text === 'string')) {
    warn('has sourcesContent', "leave the sources' text out")
  }
  if (!file) warn('has no file', 'set file to the name of the declaration file')
  if (sections !== undefined) warn('has sections', 'make one plain map of them')
}
