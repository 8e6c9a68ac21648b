// Keeps statements apart where one was taken out or put in. With no semicolons, `a = 1` and `[b].map(f)` become one
// statement once the line between them is gone, and `if (a)` takes the next statement once its own is gone.

import { isNode, type TypedNode } from '../source/children.js'
import { LINE_END } from './characters.js'
import type { ScannedText } from './scanned-text.js'
import { skipSpace } from './trivia.js'
import { wordBefore } from './words.js'

/** The members of a class count too, since they join in the same way, and a `;` may stand between them. */
const STATEMENT =
  /(Statement|Declaration|Definition)$|^(Directive|StaticBlock|AccessorProperty|Class\w*(Method|Property)|TSDeclare\w+|TSExportAssignment)$/

const ENDS_IN_BLOCK =
  /^((Block|Switch|Try)Statement|(Class|Function|TSEnum|TSInterface|TSModule)Declaration|StaticBlock|\w*Method\w*)$/

export function isStatement(node: unknown): node is TypedNode {
  return isNode(node) && STATEMENT.test(node.type)
}

/** Whether a `}` at the end of the statement closes a block, and not an expression that could go on. */
function endsInBlock(statement: TypedNode): boolean {
  let last: unknown = statement
  while (isStatement(last) && !ENDS_IN_BLOCK.test(last.type)) {
    const { alternate, consequent, body, declaration } = last as TypedNode & Record<string, unknown>
    last = alternate ?? consequent ?? body ?? declaration
  }
  // An overload's signature has no body, and may end in an object's type.
  return isStatement(last) && (last as { value?: { body: unknown } }).value?.body !== null
}

/** Whether `node` is a statement whose `code` leaves its `;` to the parser. */
export function lacksSemicolon(node: unknown, code: string): boolean {
  if (!isStatement(node) || node.type === 'TSTypeParameterDeclaration') return false
  return !code.endsWith(';') && !(code.endsWith('}') && endsInBlock(node))
}

/** How the code so far ends. */
const enum Ending {
  /** Nothing can join it: it is empty, has its `;`, or waits for an operand that the caller puts there. */
  Closed,
  /** It may be a whole statement that has no `;`. */
  Open,
  /** A statement must follow, as after `if (a)` or `else`. */
  Head,
}

/** These go on with the statement before them, even from a new line. */
const JOINS_OVER_LINES = /[([`+\-/*<]/
const ENDS_STATEMENT = /[;})\],]/

function endingAt(code: ScannedText, end: number): Ending {
  const last = code.text[end - 1]
  if (last === ')') return isHead(code, code.codeEndBefore(code.partnerOf(end - 1))) ? Ending.Head : Ending.Open
  if (last === ':') return isLabel(code, code.codeEndBefore(end - 1)) ? Ending.Head : Ending.Closed
  const word = wordBefore(code.text, end)
  if (word === 'else' || word === 'do') return Ending.Head
  return /^(export|default|declare)$/.test(word) || /[;{([,=&|]/.test(last) ? Ending.Closed : Ending.Open
}

/** Whether the word that ends at `end` starts a head in parentheses. */
function isHead(code: ScannedText, end: number): boolean {
  const word = wordBefore(code.text, end)
  return word === 'await' ? isHead(code, code.codeEndBefore(end - word.length)) : /^(if|for|while|with)$/.test(word)
}

function isLabel(code: ScannedText, end: number): boolean {
  const word = wordBefore(code.text, end)
  return /^(?!default$)[^.#]/.test(word) && wordBefore(code.text, code.codeEndBefore(end - word.length)) !== 'case'
}

/**
 * Follows an editor's output, piece by piece. A *seam* is a place where a statement was taken out, or an end of one that
 * was moved. Methods that return a string return what must be written first.
 */
export class Seams {
  readonly #source: ScannedText
  readonly #lineEnd: string
  #ending = Ending.Closed
  /** Where the last code ends in the source, or -1 if the caller added that code. */
  #keptEnd = -1
  #hasLineEnd = false
  #isInLineComment = false
  /** A seam lies after the last code, so the next code decides whether a `;` is needed. */
  #isAtSeam = false

  constructor(source: ScannedText, lineEnd: string) {
    this.#source = source
    this.#lineEnd = lineEnd
  }

  /** The statement that started at `start` in the source is left out here. */
  takeOut(start: number): string {
    if (this.#ending === Ending.Head) return this.#close()
    const source = this.#source
    const before = source.codeEndBefore(start)
    if (before > 0 && !LINE_END.test(source.text.slice(before, start))) {
      // On one line, a statement follows only what is complete. Otherwise this is a part of one, as after `export`.
      if (before === this.#keptEnd) this.#ending = Ending.Closed
      if (!/[;{}:]/.test(source.text[before - 1]) && endingAt(source, before) !== Ending.Head) return ''
    }
    this.#isAtSeam = true
    return ''
  }

  beforeMoved(): string {
    this.#isAtSeam = true
    return this.#leaveComment()
  }

  afterMoved(statement: TypedNode, end: number): void {
    if (this.#keptEnd === end && this.#source.text[end - 1] === '}' && endsInBlock(statement))
      this.#ending = Ending.Closed
    this.#isAtSeam = true
  }

  /** The text of `code` from `from` to `to` is written next. `code` is the source, or a string of the caller's. */
  pass(code: ScannedText, from: number, to: number): string {
    const { text } = code
    const isKept = code === this.#source
    const end = code.codeEndBefore(to, from)
    const hasLineEnd = LINE_END.test(text.slice(end, to))
    let separator = ''
    if (end > from) {
      // What two strings of the caller's say together is the caller's.
      if (this.#isAtSeam && (isKept || this.#keptEnd >= 0) && this.#joins(text, from)) separator = this.#close()
      this.#isAtSeam = this.#hasLineEnd = this.#isInLineComment = false
      this.#keptEnd = isKept ? end : -1
      const isPrefix = !isKept && /\w[ \t]+$/.test(text.slice(end - 1))
      const ending = endingAt(code, end)
      this.#ending = isPrefix && ending === Ending.Open ? Ending.Closed : ending
    }
    this.#hasLineEnd ||= hasLineEnd
    const comment = end < to ? code.commentAt(to - 1) : undefined
    this.#isInLineComment = comment ? text[comment.start + 1] === '/' : this.#isInLineComment && !hasLineEnd
    return separator
  }

  /** A fragment or function is written next. Its text is not known in advance, so it might join. */
  beforeUnknown(): string {
    return this.#isAtSeam && this.#ending === Ending.Open ? this.#close() : ''
  }

  afterUnknown(lastCharacter: string): void {
    this.#ending = /[;{([,=]/.test(lastCharacter) ? Ending.Closed : Ending.Open
    this.#hasLineEnd = /[\s}]/.test(lastCharacter)
    this.#isAtSeam = this.#isInLineComment = false
    this.#keptEnd = -1
  }

  #joins(text: string, from: number): boolean {
    if (this.#ending !== Ending.Open) return false
    const next = skipSpace(text, from)
    const isOnNewLine = this.#hasLineEnd || LINE_END.test(text.slice(from, next))
    return isOnNewLine ? JOINS_OVER_LINES.test(text[next]) : !ENDS_STATEMENT.test(text[next])
  }

  #close(): string {
    this.#ending = Ending.Closed
    this.#isAtSeam = false
    return `${this.#leaveComment()};`
  }

  #leaveComment(): string {
    if (!this.#isInLineComment) return ''
    this.#isInLineComment = false
    this.#hasLineEnd = true
    return this.#lineEnd
  }
}
