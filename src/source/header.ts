// The start of a file, which means something only there: a byte order mark, and a hashbang's line.

export interface Header {
  /** Past the byte order mark. */
  markEnd: number
  /** Past the hashbang. */
  textEnd: number
  /** Past its line end. */
  end: number
}

export function headerOf(text: string): Header {
  const markEnd = text.startsWith('\ufeff') ? 1 : 0
  // `#![` opens an attribute in Rust.
  if (!text.startsWith('#!', markEnd) || text[markEnd + 2] === '[') return { markEnd, textEnd: markEnd, end: markEnd }
  const [whole, line] = /^(.*)(?:\r\n|[\s\S])?/.exec(text) as RegExpExecArray
  return { markEnd, textEnd: line.length, end: whole.length }
}
