// Words: names, keywords and the digits of a number. Most other languages spell their names in the same way.

import { unicodePattern } from '../source/unicode.js'
import { isAsciiWord, matchEnd } from './characters.js'

/** The pattern for all of Unicode takes longer to compile than a module does to print, so this one is tried first. */
const ASCII_WORD = /[\w$]*(?![\w$\x80-\uffff])/y
const WORD = /* @__PURE__ */ unicodePattern('[\\p{IDC}$\u200c\u200d]*', 'y')
const ESCAPE = /\\u(?:[\da-f]{4}|\{[\da-f]+\})/iy

/** The end of the word that starts at `at`, or `at` if none does. */
export function wordEnd(text: string, at: number): number {
  return matchEnd(ASCII_WORD, text, at) ?? matchEnd(WORD(), text, at) ?? at
}

/** The start of the word that ends at `end`, or `end` if none does. */
export function wordStart(text: string, end: number): number {
  let start = end
  for (let width = widthBefore(text, start); width > 0; width = widthBefore(text, start)) start -= width
  return start
}

/** How many code units the word character before `end` has, or 0 if there is none. */
function widthBefore(text: string, end: number): number {
  if (text.charCodeAt(end - 1) < 128) return isAsciiWord(text.charCodeAt(end - 1)) ? 1 : 0
  const width = (text.codePointAt(end - 2) ?? 0) > 0xffff ? 2 : 1
  return end > 0 && wordEnd(text.slice(end - width, end), 0) === width ? width : 0
}

/** The word that ends at `end`, with any `.` or `#` before it, so that a property is never taken for a keyword. */
export function wordBefore(text: string, end: number): string {
  const start = wordStart(text, end)
  return text.slice(start < end && (text[start - 1] === '.' || text[start - 1] === '#') ? start - 1 : start, end)
}

/** The name that starts at `at`, as it is spelled: with its escapes. */
export function identifierAt(text: string, at: number): string | undefined {
  let end = wordEnd(text, at)
  while (text[end] === '\\' && matchEnd(ESCAPE, text, end)) end = wordEnd(text, ESCAPE.lastIndex)
  return end > at && !/\d/.test(text[at]) ? text.slice(at, end) : undefined
}

/** Each segment of a map may ask about the same long word. */
const LONGEST_WORD = 200

/** The word that starts at `at`, or nothing. A very long one is cut short. */
export function wordAt(text: string, at: number): string {
  const rest = text.slice(at, at + LONGEST_WORD)
  return rest.slice(0, wordEnd(rest, 0))
}

/** The `${` of a template is no part of the word before it. */
export function isInsideWord(text: string, at: number): boolean {
  return wordEnd(text.slice(at, at + 2), 0) > 0 && !text.startsWith('${', at) && widthBefore(text, at) > 0
}

export function isWordAt(text: string, at: number, word: string): boolean {
  return text.startsWith(word, at) && !isInsideWord(text, at + word.length)
}
