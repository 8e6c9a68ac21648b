// A node's lead is what stands before its start and yet belongs to it: decorators, and an annotation for bundlers.
// If the node were removed without its lead, the lead would pass to the code after it.

import { isNode, type TypedNode } from '../source/children.js'
import { statedEndOf, statedStartOf } from '../source/node.js'
import type { Source } from '../source/source.js'
import { goesOnToCall } from './calls.js'
import { lineEndAfter } from './characters.js'
import { ANNOTATION, Marks, marksOf } from './comment-kinds.js'
import type { ScannedText } from './scanned-text.js'
import { isStatement } from './statements.js'
import { skipSpace, type TextRange, textOfComment } from './trivia.js'
import { wordBefore } from './words.js'

type Node = TypedNode & Record<string, unknown>

/** The field with the child that an expression starts with. */
const FIRST_CHILD: Record<string, string> = {
  AssignmentExpression: 'left',
  BinaryExpression: 'left',
  CallExpression: 'callee',
  ChainExpression: 'expression',
  ConditionalExpression: 'test',
  LogicalExpression: 'left',
  MemberExpression: 'object',
  OptionalCallExpression: 'callee',
  OptionalMemberExpression: 'object',
  ParenthesizedExpression: 'expression',
  SequenceExpression: 'expressions',
  TaggedTemplateExpression: 'tag',
  TSAsExpression: 'expression',
  TSInstantiationExpression: 'expression',
  TSNonNullExpression: 'expression',
  TSSatisfiesExpression: 'expression',
  UpdateExpression: 'argument',
}

const MARKED_TYPES = {
  [Marks.Call]: /^(Call|New|OptionalCall)Expression$/,
  [Marks.Function]: /^((Arrow)?FunctionExpression|VariableDeclarator)$/,
}

/**
 * By the offset at which code may follow an annotation: that annotation's comment, or null if it takes a scan of the
 * whole text to tell which comments are there.
 */
type Annotations = Map<number, TextRange | null>

export class Leads {
  readonly #source: Source
  readonly #code: ScannedText
  #annotations: Annotations | undefined

  constructor(source: Source, code: ScannedText) {
    this.#source = source
    this.#code = code
  }

  /** Where the lead starts of the node from `start` to `end`. With none, that is `start`. */
  startOf(node: object, start: number, end: number): number {
    if (!isNode(node)) return start
    const decorated = this.#decoratorsStartOf(node as Node, start)
    return this.#annotationsStart(decorated, node as Node, end)
  }

  /** The same for a statement of which only the start is known. */
  startOfStatement(start: number): number {
    const code = this.#code
    let first = start
    for (let at = this.#decoratorBefore(first); at >= 0; at = this.#decoratorBefore(at)) first = at
    return code.isCode(start) ? this.#annotationsStart(first, undefined, start) : start
  }

  /** Parsers leave out of a node the decorators before `export`, and those of a parameter. */
  #decoratorsStartOf(node: Node, start: number): number {
    const owner = (node.type === 'Program' ? (node.body as Node[])[0] : node) as Node | undefined
    const decorators = decoratorsOf(owner) ?? decoratorsOf(owner?.declaration ?? owner?.left ?? owner?.argument)
    if (!decorators) return start
    const source = this.#source
    let first = start
    for (const decorator of decorators.toReversed()) {
      const from = statedStartOf(decorator, source) ?? first
      const to = statedEndOf(decorator, source, from) ?? from
      if (from < first && source.text?.[from] === '@' && skipSpace(source.text, to) === first) first = from
    }
    return first
  }

  /** The offset of the `@` of a decorator that ends right before `offset`, or -1. */
  #decoratorBefore(offset: number): number {
    const code = this.#code
    const { text } = code
    let at = code.codeEndBefore(offset)
    while (at > 0 && text[at - 1] === ')') at = code.partnerOf(at - 1)
    for (let word = wordBefore(text, at); word !== ''; word = word[0] === '.' ? wordBefore(text, at) : '')
      at -= word.length
    return text[at - 1] === '@' ? at - 1 : -1
  }

  /** With no `node`, a statement starts at `start`. */
  #annotationsStart(start: number, node: Node | undefined, end: number): number {
    const code = this.#code
    this.#annotations ??= annotationsIn(code.text)
    const known = this.#annotations.get(start)
    if (known === undefined) return start
    const lead = (known ? [known] : code.commentsBefore(start)).find((comment) => {
      const marks = marksOf(textOfComment(code.text, comment))
      return marks !== Marks.Nothing && (!node || this.#isMarked(node, end, marks))
    })
    return lead?.start ?? start
  }

  /** An annotation marks the longest call that starts after it, so in `a().b()` it is not the lead of `a()`. */
  #isMarked(node: Node, end: number, marks: Marks.Call | Marks.Function): boolean {
    if (node.type === 'Program' || isStatement(node)) return true
    for (let first: unknown = node; isNode(first); first = [(first as Node)[FIRST_CHILD[first.type]]].flat()[0]) {
      if (!MARKED_TYPES[marks].test(first.type)) continue
      return marks === Marks.Function || !goesOnToCall(this.#code.text, end, 0, (at) => this.#code.partnerOf(at))
    }
    return false
  }
}

function decoratorsOf(node: unknown): Node[] | undefined {
  const decorators = (node as Node | undefined)?.decorators
  return Array.isArray(decorators) && decorators.length > 0 ? decorators : undefined
}

/** An annotation may be in a comment of either type, so both ends are tried. */
function annotationsIn(text: string): Annotations {
  const found: Annotations = new Map()
  if (!text.includes('__')) return found
  let blockEnd = 0
  let lineEnd = 0
  for (const { index } of text.matchAll(new RegExp(ANNOTATION, 'g'))) {
    if (index >= blockEnd) {
      const before = blockEnd
      blockEnd = index + text.slice(index).search(/\*\/|$/) + 2
      const next = skipSpace(text, blockEnd)
      found.set(next, found.has(next) ? null : sureComment(text, before, blockEnd, next))
    }
    if (index >= lineEnd) {
      const before = lineEnd
      lineEnd = lineEndAfter(text, index)
      const lines = text.slice(before, lineEnd)
      if (lines.includes('//', lines.lastIndexOf('\n'))) found.set(skipSpace(text, lineEnd), null)
    }
  }
  return found
}

/**
 * The block comment that ends at `end`, if it surely is one. With code at `next` on the same line, it is in no string or
 * line comment. It could still be the end of a longer comment, which would have begun after the offset `floor`.
 */
function sureComment(text: string, floor: number, end: number, next: number): TextRange | null {
  const before = text.slice(floor, end - 2)
  const start = before.lastIndexOf('/*')
  const earlier = start > 0 ? before.lastIndexOf('/*', start - 1) : -1
  const isInComment = earlier >= 0 && !before.slice(earlier + 2, start).includes('*/')
  return start < 0 || isInComment || /[^ \t]/.test(text.slice(end, next)) ? null : { start: floor + start, end }
}
