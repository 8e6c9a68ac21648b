// What ends a line, and where the lines of a text start.

import { fail } from './errors.js'

export type LineTerminators = 'ecmascript' | 'lsp' | 'css' | readonly string[]

/** The characters that end a line, as one string. */
export function terminatorsOf(option: LineTerminators | undefined): string {
  if (option == null || option === 'ecmascript') return '\n\r\u2028\u2029'
  if (option === 'lsp') return '\n\r'
  if (option === 'css') return '\n\r\f'
  return Array.isArray(option) && option.every((item) => typeof item === 'string' && item.length === 1)
    ? option.join('')
    : fail('lineTerminators', '"ecmascript", "lsp", "css" or an array of single characters', option)
}

/** Visits the start of each line but the first, one terminator at a time: a native search beats a loop. */
function eachLineStart(text: string, terminators: string, visit: (offset: number) => unknown): void {
  for (const terminator of new Set(terminators.split(''))) {
    const joinsLf = terminator === '\r' && terminators.includes('\n')
    for (let at = text.indexOf(terminator); at >= 0; at = text.indexOf(terminator, at + 1)) {
      if (!joinsLf || text[at + 1] !== '\n') visit(at + 1)
    }
  }
}

/** The offset of each line, 0 first. */
export function lineStarts(text: string, terminators: string): number[] {
  const starts = [0]
  eachLineStart(text, terminators, (offset) => starts.push(offset))
  return starts.sort((a, b) => a - b)
}

/** The same for a whole file, where growing a plain array costs several times what finding the lines does. */
export function lineTable(text: string, terminators: string): ArrayLike<number> {
  if (text.length < 4096) return lineStarts(text, terminators)
  let table = new Int32Array(text.length >> 5)
  let count = 1
  let isSorted = true
  eachLineStart(text, terminators, (offset) => {
    if (count === table.length) {
      const full = table
      table = new Int32Array(count * 2)
      table.set(full)
    }
    isSorted &&= table[count - 1] < offset
    table[count++] = offset
  })
  const starts = table.subarray(0, count)
  return isSorted ? starts : starts.sort()
}

/** The index of the last of the rising `values` that is at most `value`. Constant time if it is `hint` or the next. */
export function floorIndex(values: ArrayLike<number>, value: number, hint = 0): number {
  let low = 0
  let high = values.length - 1
  if (values[hint] <= value) {
    low = hint
    if (hint + 2 <= high && value < values[hint + 2]) high = hint + 1
  }
  while (low < high) {
    const middle = (low + high + 1) >> 1
    if (values[middle] <= value) low = middle
    else high = middle - 1
  }
  return low
}
