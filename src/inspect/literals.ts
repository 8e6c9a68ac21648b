// Finds the comments and strings of JavaScript, CSS and their kin without knowing which it reads. A regular expression
// that holds a quote can mislead it, so nothing that must be certain may rest on it.

/** Offsets in a text; `end` is past the last character. */
export interface Range {
  start: number
  end: number
}

export function literalsIn(text: string): Range[] {
  const ranges: Range[] = []
  // CSS's unquoted `url(//host)` holds no comment.
  const openings = /\/\/.*|\/\*|["'`]|\burl\([^\s"'()]*\)|\\./g
  for (let match = openings.exec(text); match; match = openings.exec(text)) {
    const { 0: opening, index: start } = match
    const end =
      opening.length === 1 ? quoteEnd(text, start) : opening === '/*' ? commentEnd(text, start) : openings.lastIndex
    if (end === undefined || opening[0] === '\\') continue
    ranges.push({ start, end })
    openings.lastIndex = end
  }
  return ranges
}

function commentEnd(text: string, start: number): number {
  const closing = text.indexOf('*/', start + 2)
  return closing < 0 ? text.length : closing + 2
}

/** Undefined for a quote that is never closed, such as an apostrophe in markup. */
function quoteEnd(text: string, start: number): number | undefined {
  const quote = text[start]
  for (let at = start + 1; at < text.length && (quote === '`' || text[at] !== '\n'); at++) {
    if (text[at] === quote) return at + 1
    if (text[at] === '\\') at++
  }
  return undefined
}
