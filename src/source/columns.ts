// Columns in units other than UTF-16 code units.

export type ColumnUnit = 'utf16' | 'utf8' | 'codepoint' | 'grapheme'

/** Each character boundary of a line, as its UTF-16 column and as its column in another unit. */
export type ColumnTable = [utf16: number[], other: number[]]

/** Intl.Segmenter copies its input for each segment, which is quadratic on a long line: it gets this much at a time. */
const WINDOW = 256

let segmenter: Intl.Segmenter | undefined

function* graphemes(text: string): Iterable<string> {
  segmenter ??= new Intl.Segmenter()
  for (let at = 0, size = WINDOW; at < text.length; ) {
    const found = [...segmenter.segment(text.slice(at, at + size))]
    // The window's edge may have cut the last grapheme, or half a surrogate pair off the one before it.
    if (at + size < text.length) found.splice(-2)
    size = found.length ? WINDOW : size * 2
    for (const { segment } of found) {
      at += segment.length
      yield segment
    }
  }
}

export function columnTableOf(line: string, unit: ColumnUnit): ColumnTable {
  const table: ColumnTable = [[0], [0]]
  let utf16 = 0
  let other = 0
  for (const character of unit === 'grapheme' ? graphemes(line) : line) {
    utf16 += character.length
    other += unit !== 'utf8' || character < '\x80' ? 1 : character < '\u0800' ? 2 : 2 + character.length
    table[0].push(utf16)
    table[1].push(other)
  }
  return table
}
