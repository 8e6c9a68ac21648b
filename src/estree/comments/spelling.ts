// The text of a comment.

import { marginBefore } from '../../javascript/lines.js'
import { isMultiline, type SourceComment } from './comment.js'

/** A later line that has text and does not start with a star. */
const UNSTARRED = /[\n\r][ \t]*[^ \t\n\r*]/

/** `margin` is the indentation of the line on which the comment starts. */
export function spell(comment: SourceComment, margin: string, lineEnd: string): string {
  const { value } = comment
  // A built comment may hold what would end it: a line end, or `*/`.
  if (comment.isLine) {
    return `//${isMultiline(comment) ? value.split(/\r\n|[\n\r\u2028\u2029]/).join(`${lineEnd}${margin}//`) : value}`
  }
  const text = `/*${value.includes('*/') ? value.replaceAll('*/', '*\\/') : value}*/`
  if (!value.includes('\n')) return text
  const indented = indent(text, comment, margin)
  return lineEnd === '\r\n' ? indented.replace(/\r?\n/g, lineEnd) : indented
}

/** Later lines move as far as the first has. If that is not known, stars line up, and other lines stay. */
function indent(text: string, comment: SourceComment, margin: string): string {
  if (comment.text === undefined) return UNSTARRED.test(text) ? text : text.replace(/\n[ \t]*\*/g, `\n${margin} *`)
  const old = marginBefore(comment.text, comment.start)
  if (old === margin) return text
  // An empty line stays empty.
  return text.replaceAll(old === '' ? /\n(?![\n\r])/g : `\n${old}`, `\n${margin.replaceAll('$', '$$$$')}`)
}
