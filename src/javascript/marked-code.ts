// What the text alone shows of the code that a hint or an annotation is about.

import { goesOnToCall } from './calls.js'
import { matchEnd } from './characters.js'
import { Marks } from './comment-kinds.js'
import { expectsOperand } from './find-comments.js'
import { closerOf, outsideBrackets, tokenEnd } from './token-ends.js'
import { skipSpace } from './trivia.js'
import { identifierAt } from './words.js'

/** Of a comment: its source's text, its kind, where the code before it ends, and where the code after it starts. */
export interface Marker {
  text: string | undefined
  marks: Marks
  codeBefore: number
  codeAfter: number
}

const BEFORE_FUNCTION = /^(const|declare|default|export|let|var)$/
const BEFORE_VARIABLE = /\b(const|let|var)$/

/** It would take a parser to find where one of these ends, and so whether it is called. */
const FUNCTION = /(async\s+)?function\b/y

/** A `(` after one of these words starts no call. */
const NO_CALLEE =
  /^(await|case|catch|delete|do|else|extends|for|function|if|import|return|switch|throw|typeof|void|while|with|yield)$/

/** Where that code may start: right after the comment, or after a `(`, or for a function after `export` or `const f =`. */
export function startsAfter({ text, codeBefore, codeAfter, marks }: Marker): number[] {
  if (text === undefined) return [codeAfter]
  let at = skipSpace(text, codeAfter)
  // The parentheses of arguments or of a condition are not those of the node in them.
  if (text[at] === '(' && !expectsOperand(text, codeBefore) && !/[%+>-]/.test(text[codeBefore - 1])) return [at]
  const starts: number[] = []
  let word = marks === Marks.Function ? text.slice(Math.max(codeBefore - 6, 0), codeBefore) : ''
  while (at < text.length && !',;)]}'.includes(text[at])) {
    starts.push(at)
    const isVariable = BEFORE_VARIABLE.test(word)
    word = isVariable ? '' : text[at] === '(' ? '(' : (identifierAt(text, at) ?? '')
    if (isVariable) at = initializerOf(text, at)
    else if (word === '(' || (marks === Marks.Function && BEFORE_FUNCTION.test(word)))
      at = skipSpace(text, at + word.length)
    else break
  }
  return starts
}

/** Where the value starts of the variable that is declared at `from`, or past the text if it has none. */
function initializerOf(text: string, from: number): number {
  const name = identifierAt(text, from)
  if (name && !'=:!'.includes(text.charAt(skipSpace(text, from + name.length)))) return text.length
  const endsTarget = (at: number): boolean => text[at] === ';' || (text[at] === '=' && text[at + 1] !== '>')
  const at = outsideBrackets(text, from, text.length, endsTarget)
  return text[at] === '=' ? skipSpace(text, at + 1) : text.length
}

/** Whether a PURE annotation surely stood before no call. It is then a comment like any other. */
export function isIdle(marker: Marker): boolean {
  const { text = '', marks } = marker
  const literalEnd = (at: number): number => (text[at] === '[' ? closerOf(text, at) + 1 : tokenEnd(text, at))
  const mayBeCall = (at: number): boolean =>
    `'"\`[`.includes(text[at])
      ? isCalled(marker, literalEnd(at), 0)
      : beginsCall(marker, at) || !!matchEnd(FUNCTION, text, at)
  return marks === Marks.Call && !startsAfter(marker).some(mayBeCall)
}

/** Whether the text at `start` begins a call with a name or a `(`. */
export function beginsCall(marker: Marker, start: number): boolean {
  const { text = '' } = marker
  const word = identifierAt(text, start)
  if (word === 'new') return text[skipSpace(text, start + word.length)] !== '.'
  if (word) return !NO_CALLEE.test(word) && isCalled(marker, start + word.length, 0)
  return text[start] === '(' && isCalled(marker, closerOf(text, start) + 1, 0)
}

/** Whether the text calls what ends at `end`, or a member of it, within `parentheses` that the comment is before. */
export function isCalled({ text, codeBefore }: Marker, end: number, parentheses: number): boolean {
  // What follows there is the arguments of `new`, or a key.
  if (text === undefined || text.endsWith('new', codeBefore) || text.endsWith('@', codeBefore)) return false
  return goesOnToCall(text, end, parentheses, (at) => closerOf(text, at))
}
