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

/** The offset of each line, 0 first. A native search for each terminator beats one loop over the characters. */
export function lineStarts(text: string, terminators: string): number[] {
  const starts = [0]
  for (const terminator of new Set(terminators.split(''))) {
    const before = starts.length
    const joinsLf = terminator === '\r' && terminators.includes('\n')
    for (let at = text.indexOf(terminator); at >= 0; at = text.indexOf(terminator, at + 1)) {
      if (!joinsLf || text[at + 1] !== '\n') starts.push(at + 1)
    }
    if (before > 1 && starts.length > before) starts.sort((a, b) => a - b)
  }
  return starts
}

/** The index of the last of the rising `values` that is at most `value`. Constant time if it is `hint` or the next. */
export function floorIndex(values: readonly number[], value: number, hint = 0): number {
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
