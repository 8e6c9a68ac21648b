// What ends a line, and where the lines of a text start.

import { fail } from './errors.js'

export type LineTerminators = 'ecmascript' | 'lsp' | 'css' | readonly string[]

export const ECMASCRIPT = '\n\r\u2028\u2029'

/** The characters that end a line, as one string. */
export function terminatorsOf(option: LineTerminators | undefined): string {
  if (option == null || option === 'ecmascript') return ECMASCRIPT
  if (option === 'lsp') return '\n\r'
  if (option === 'css') return '\n\r\f'
  return Array.isArray(option) && option.every((item) => typeof item === 'string' && item.length === 1)
    ? option.join('')
    : fail('lineTerminators', '"ecmascript", "lsp", "css" or an array of single characters', option)
}

/** From this length on, the starts go in a typed array. It takes less memory, but more time to make than a module's lines do. */
const LONG_TEXT = 2 ** 18
const USUAL_LINE = 32

/** The offset of each line, 0 first. It looks for one terminator at a time, since a native search beats a loop. */
export function lineStarts(text: string, terminators: string): ArrayLike<number> {
  const isLong = text.length >= LONG_TEXT
  let starts: Int32Array | number[] = isLong ? new Int32Array(1) : [0]
  let count = 1
  let isSorted = true
  for (let i = 0; i < terminators.length; i++) {
    const terminator = terminators[i]
    let at = text.indexOf(terminator)
    if (at < 0 || terminators.indexOf(terminator) < i) continue
    const joinsLf = terminator === '\r' && terminators.includes('\n')
    for (; at >= 0; at = text.indexOf(terminator, at + 1)) {
      if (joinsLf && text[at + 1] === '\n') continue
      if (isLong && count === starts.length) {
        const full = starts
        starts = new Int32Array(count * 2 + Math.floor(text.length / USUAL_LINE))
        starts.set(full)
      }
      isSorted &&= starts[count - 1] <= at
      starts[count++] = at + 1
    }
  }
  if (isLong) starts = (starts as Int32Array).subarray(0, count)
  return isSorted ? starts : starts.sort((a, b) => a - b)
}

/**
 * The index of the last of the rising `values` that is at most `value`. It is quick if the answer is soon after `hint`.
 */
export function floorIndex(values: ArrayLike<number>, value: number, hint = 0): number {
  let low = 0
  let high = values.length - 1
  if (values[hint] <= value) {
    low = hint
    let step = 1
    for (; low + step <= high && values[low + step] <= value; step *= 2) low += step
    high = Math.min(high, low + step - 1)
  }
  while (low < high) {
    const middle = (low + high + 1) >> 1
    if (values[middle] <= value) low = middle
    else high = middle - 1
  }
  return low
}
