// A node's lead is what stands before its start and yet belongs to it: decorators, and an annotation for bundlers.
// If the node were removed without its lead, the lead would pass to the code after it.

import { isNode, type TypedNode } from '../source/children.js'
import { statedEndOf, statedStartOf } from '../source/node.js'
import type { Source } from '../source/source.js'
import { ANNOTATION, Marks, marksOf } from './comment-kinds.js'
import { textOfComment } from './file-ends.js'
import { type ScannedText, skipSpace } from './scanned-text.js'
import { isStatement } from './statements.js'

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

const MEMBER = /!(?!=)|\??\.\s*#?[\p{IDC}$]+|\?\./uy
const TYPE_ARGUMENTS = /<[^\s;()][^;()]{0,200}>(?=\()/y

/** Most files have none: an `@` is mostly a tag at the start of a line in a doc comment. */
export function mayHaveLeads(text: string): boolean {
  return /(?<!\* )@|[#@]__/.test(text)
}

export class Leads {
  readonly #source: Source
  readonly #code: ScannedText
  /** The offsets at which code may follow an annotation. Only there need the text be scanned for its comments. */
  #afterAnnotations: Set<number> | undefined

  constructor(source: Source, code: ScannedText) {
    this.#source = source
    this.#code = code
  }

  /** Where the lead starts of the node from `start` to `end`. With none, that is `start`. */
  startOf(node: object, start: number, end: number): number {
    if (!isNode(node)) return start
    const decorated = this.#decoratorsStartOf(node as Node, start)
    return this.#annotationsStart(decorated, (marks) => this.#isMarked(node as Node, end, marks))
  }

  /** The same for a statement of which only the start is known. */
  startOfStatement(start: number): number {
    const code = this.#code
    let first = start
    for (let at = this.#decoratorBefore(first); at >= 0; at = this.#decoratorBefore(at)) first = at
    return code.isCode(start) ? this.#annotationsStart(first, () => true) : start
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
    for (let word = code.wordBefore(at); word !== ''; word = word[0] === '.' ? code.wordBefore(at) : '')
      at -= word.length
    return text[at - 1] === '@' ? at - 1 : -1
  }

  #annotationsStart(start: number, isMarked: (marks: Marks.Call | Marks.Function) => boolean): number {
    const code = this.#code
    this.#afterAnnotations ??= offsetsAfterAnnotations(code.text)
    if (!this.#afterAnnotations.has(start)) return start
    let first = start
    for (let at = code.codeEndBefore(start); at < start; at++) {
      const comment = code.commentAt(at)
      if (!comment) continue
      const marks = marksOf(textOfComment(code.text, comment))
      if (marks !== Marks.Nothing && isMarked(marks)) first = Math.min(first, comment.start)
      at = comment.end - 1
    }
    return first
  }

  /** An annotation marks the longest call that starts after it, so in `a().b()` it is not the lead of `a()`. */
  #isMarked(node: Node, end: number, marks: Marks.Call | Marks.Function): boolean {
    if (node.type === 'Program' || isStatement(node)) return true
    for (let first: unknown = node; isNode(first); first = [(first as Node)[FIRST_CHILD[first.type]]].flat()[0]) {
      if (MARKED_TYPES[marks].test(first.type)) return marks === Marks.Function || !this.#isCalled(end)
    }
    return false
  }

  /** Whether the code that ends at `end`, or a member of it, is called. */
  #isCalled(end: number): boolean {
    const code = this.#code
    const { text } = code
    for (let at = skipSpace(text, end); ; at = skipSpace(text, at)) {
      MEMBER.lastIndex = TYPE_ARGUMENTS.lastIndex = at
      if (text[at] === '[') at = code.partnerOf(at) + 1
      else if (MEMBER.test(text)) at = MEMBER.lastIndex
      else return text[at] === '(' || TYPE_ARGUMENTS.test(text)
    }
  }
}

function decoratorsOf(node: unknown): Node[] | undefined {
  const decorators = (node as Node | undefined)?.decorators
  return Array.isArray(decorators) && decorators.length > 0 ? decorators : undefined
}

/** An annotation may be in a comment of either type, so both ends are tried. */
function offsetsAfterAnnotations(text: string): Set<number> {
  const offsets = new Set<number>()
  let blockEnd = 0
  let lineEnd = 0
  for (const { index } of text.matchAll(new RegExp(ANNOTATION, 'g'))) {
    if (index >= blockEnd) {
      blockEnd = index + text.slice(index).search(/\*\/|$/) + 2
      offsets.add(skipSpace(text, blockEnd))
    }
    if (index >= lineEnd) {
      lineEnd = index + text.slice(index).search(/[\n\r\u2028\u2029]|$/)
      offsets.add(skipSpace(text, lineEnd))
    }
  }
  return offsets
}
