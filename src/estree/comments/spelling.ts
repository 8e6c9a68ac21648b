// The text of a comment.

import { LINE_END, type Note } from './comment.js'
import { marginBefore } from './surroundings.js'

/** A later line that has text and does not start with a star. */
const UNSTARRED = /[\n\r][ \t]*[^ \t\n\r*]/

/** `margin` is the indentation of the line on which it starts. */
export function spell(note: Note, margin: string, lineEnd: string): string {
  // A built comment may hold what would end it.
  if (note.isLine) {
    const { value } = note
    return `//${LINE_END.test(value) ? value.split(/\r\n|[\n\r\u2028\u2029]/).join(`${lineEnd}${margin}//`) : value}`
  }
  const text = `/*${note.value.includes('*/') ? note.value.replaceAll('*/', '*\\/') : note.value}*/`
  if (!text.includes('\n')) return text
  const indented = indent(text, note, margin)
  return lineEnd === '\r\n' ? indented.replace(/\r?\n/g, lineEnd) : indented
}

/** Later lines move as far as the first has. If that is not known, stars line up, and other lines stay. */
function indent(text: string, note: Note, margin: string): string {
  if (note.text === undefined) return UNSTARRED.test(text) ? text : text.replace(/\n[ \t]*\*/g, `\n${margin} *`)
  const old = marginBefore(note.text, note.start)
  if (old === margin) return text
  // An empty line stays empty.
  return text.replaceAll(old === '' ? /\n(?![\n\r])/g : `\n${old}`, `\n${margin.replaceAll('$', '$$$$')}`)
}
