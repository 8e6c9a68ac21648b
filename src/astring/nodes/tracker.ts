// Maps at `detail: 'nodes'`, for any handler. It is told when a node's handler starts and ends, and sees each write.
// A node's start is marked on entry. Each token written with no origin is looked for in the source, at a cursor that
// moves to a node's start on entry and to its end on exit.

import type { Source } from '../../source/source.js'
import { CONTINUE, ENCLOSING, MARKED, type Mapper } from '../../writer/mapper.js'
import { nowhere, type Origins, type Place } from '../../writer/origins.js'
import { charCodeAt } from '../../writer/text-buffer.js'
import { partsOf, type Writer } from '../../writer/writer.js'
import type { TreeNode } from '../tree.js'
import { endOf, hasDelimitedPieces, spellingOf, startOf, UNKNOWN } from './extent.js'
import { Frame } from './frame.js'
import { partsOfSpecifier, type Shape } from './shapes.js'
import {
  BRACKET,
  CLOSE_BRACE,
  classOf,
  OPEN_PARENTHESIS,
  SEPARATOR,
  SLASH,
  SPACE,
  STAR,
  skipTo,
  tokenEnd,
} from './tokens.js'

/** The key of a state's Tracker. */
export const TRACKER = Symbol('tracker')

/** With no location these are unmapped, where an expression belongs to the node around it. */
const STANDS_ALONE = /(Statement|Declaration|Comment)$|^(Program|Line|Block|SwitchCase|CatchClause)$/

const NO_COMMENT = 0
const LINE_COMMENT = 1
const BLOCK_COMMENT = 2

export class Tracker {
  readonly #mapper: Mapper
  readonly #origins: Origins
  #frame = new Frame()
  /** astring writes a block comment in pieces, whose words must not be taken for code. */
  #comment = NO_COMMENT
  /** The span of the node that `#locate` last found. */
  #start = UNKNOWN
  #end = UNKNOWN

  constructor(writer: Writer) {
    const { mapper, origins } = partsOf(writer)
    this.#mapper = mapper
    this.#origins = origins
  }

  /** A tracker for a fork, which goes on in the current node. */
  fork(writer: Writer): Tracker {
    const fork = new Tracker(writer)
    Object.assign(fork.#frame, this.#frame, { inner: undefined, enclosing: undefined })
    fork.#mapper.next = ENCLOSING
    return fork
  }

  /** Returns what `exit` needs. */
  enter(node: TreeNode, shape: Shape): Frame {
    const outer = this.#frame
    // One handler has passed its node on to another.
    if (node === outer.node) return outer
    const mapper = this.#mapper
    const place = this.#locate(node)
    outer.inner ??= new Frame()
    const frame = outer.inner
    frame.node = node
    frame.shape = shape
    frame.isLocated = place !== undefined
    frame.start = frame.cursor = this.#start
    frame.end = this.#end
    frame.children = frame.nextPart = 0
    frame.parts = shape.partsOf?.(node as never)
    frame.offset = mapper.text.offset
    frame.isBlamed = false
    frame.awaitsParenthesis = place !== undefined && shape.isInParentheses?.(node as never) === true
    if (outer.parts) outer.dropPart(node)
    this.#frame = frame
    this.#comment = NO_COMMENT

    if (place) {
      frame.source = place.source
      frame.line = place.line
      frame.column = place.column
      frame.enclosing = mapper.enclosing
      if (frame.awaitsParenthesis) this.#markParenthesis(outer, place)
      // A program's start may be a comment or indentation, and its first statement marks itself.
      else if (outer.node !== undefined || node.type !== 'Program') mapper.markPlace(place)
    } else {
      const standsAlone = STANDS_ALONE.test(node.type)
      frame.source = standsAlone ? undefined : outer.source
      frame.line = outer.line
      frame.column = outer.column
      frame.enclosing = outer.enclosing
      if (standsAlone || mapper.next === CONTINUE) mapper.next = ENCLOSING
    }
    return outer
  }

  exit(outer: Frame): void {
    if (outer === this.#frame) return
    const frame = outer.inner as Frame
    const mapper = this.#mapper
    this.#frame = outer
    if (mapper.next === MARKED && frame.offset === mapper.text.offset && !frame.shape.mayBeEmpty)
      mapper.next = ENCLOSING
    this.#pass(frame.isLocated ? frame.source : undefined, frame.start, frame.end)
  }

  write(code: string, origin: object | null): void {
    const node = origin as TreeNode | null
    if (node === null || (node === this.#frame.node && !isLeaf(node))) this.#writeTokens(code)
    else if (node.type !== 'Identifier' && node.type?.endsWith?.('Specifier')) {
      this.#frame.parts = partsOfSpecifier(node)
      this.#frame.nextPart = 0
      this.#startPart(node)
      this.#writeTokens(code)
    } else this.#writeWhole(code, node)
  }

  /** Finds a node's place, with the name that it has in the source, and sets `#start` and `#end`. */
  #locate(node: TreeNode): Place | undefined {
    const place = this.#origins.locate(node)
    this.#start = this.#end = UNKNOWN
    if (!place) return undefined
    const source = place.source as Source
    let start = startOf(place)
    let end = endOf(node, source, start)
    if (place.name !== undefined) {
      if (start !== UNKNOWN) place.name = spellingOf(node, place.name, source.text as string, start, end)
    } else if (
      this.#frame.shape.hasPieces &&
      node.type === 'TemplateElement' &&
      hasDelimitedPieces(this.#frame.node as TreeNode)
    ) {
      place.column++
      if (start !== UNKNOWN) {
        start++
        end -= (node as { tail?: boolean }).tail ? 1 : 2
      }
    }
    this.#start = start
    this.#end = end
    return place
  }

  #pass(source: Source | undefined, start: number, end: number): void {
    // What follows a child from elsewhere must not continue its mapping.
    if (!this.#frame.pass(source, start, end) && this.#mapper.next === CONTINUE) this.#mapper.next = ENCLOSING
  }

  /** The parenthesis is the start of any outer node that is still waiting, or else the one that the source has. */
  #markParenthesis(outer: Frame, place: Place): void {
    if (this.#mapper.next === MARKED) return
    const { source } = place
    const isNear = outer.cursor !== UNKNOWN && source === outer.source && this.#start <= outer.end
    const at = isNear ? skipTo(source?.text as string, outer.cursor, this.#start, OPEN_PARENTHESIS) : UNKNOWN
    const found = at < this.#start && source?.text?.[at] === '('
    const { line, column } = found ? (source as Source).positionAt(at) : place
    this.#mapper.mark(source, line, column)
  }

  /** Writes a chunk that is all of one node. */
  #writeWhole(code: string, node: TreeNode): void {
    const frame = this.#frame
    const place = this.#locate(node)
    this.#comment = NO_COMMENT
    if (place) this.#mapper.writeFrom(code, node, place)
    else this.#mapper.writeFrom(code, {}, STANDS_ALONE.test(node.type) ? undefined : this.#owner())
    if (node === frame.node) return
    if (frame.parts) frame.dropPart(node)
    this.#pass(place?.source, this.#start, this.#end)
  }

  #writeTokens(code: string): void {
    const mapper = this.#mapper
    const { length } = code
    let written = 0
    let isOnNewLine = false
    for (let at = 0; at < length; at++) {
      const unit = charCodeAt.call(code, at)
      if (unit === 32) continue
      if (mapper.text.endsLine(unit)) {
        isOnNewLine = true
        if (this.#comment === LINE_COMMENT) this.#comment = NO_COMMENT
        continue
      }
      if (unit === SLASH || this.#comment !== NO_COMMENT) {
        const skipped = this.#skipComment(code, at)
        if (skipped > 0) {
          at += skipped - 1
          continue
        }
      }
      const kind = classOf(unit)
      if (kind === SPACE) continue
      if (isOnNewLine) {
        this.#padLines(code.slice(written, at))
        written = at
        isOnNewLine = false
      }
      if (kind === SEPARATOR && mapper.next === CONTINUE) continue
      const end = tokenEnd(code, at, kind)
      this.#mapToken(code, at, end, kind, at - written)
      at = end - 1
    }
    const rest = written === 0 ? code : code.slice(written)
    if (isOnNewLine) this.#padLines(rest)
    else mapper.pad(rest)
  }

  /** Most readers look only within a line, so the first token on each needs a mapping. */
  #padLines(code: string): void {
    this.#mapper.pad(code)
    if (this.#mapper.next === CONTINUE) this.#mapper.next = ENCLOSING
  }

  /** How many characters at `at` open, continue or close a comment. */
  #skipComment(code: string, at: number): number {
    const next = at + 1 < code.length ? code.charCodeAt(at + 1) : 0
    if (this.#comment === NO_COMMENT) {
      if (next !== STAR && next !== SLASH) return 0
      this.#comment = next === STAR ? BLOCK_COMMENT : LINE_COMMENT
      return 2
    }
    if (this.#comment === LINE_COMMENT || code.charCodeAt(at) !== STAR || next !== SLASH) return 1
    this.#comment = NO_COMMENT
    return 2
  }

  /** Maps the token from `from` to `to` in `code`, which will land `ahead` columns from the output's end. */
  #mapToken(code: string, from: number, to: number, kind: number, ahead: number): void {
    const frame = this.#frame
    const mapper = this.#mapper
    const unit = charCodeAt.call(code, from)
    const part = frame.parts && frame.partAt(code, from, to)
    const isWholePart = part ? this.#startPart(part) : false
    const isLastBrace = unit === CLOSE_BRACE && frame.shape.isBraced && frame.isLocated
    const at = isWholePart ? UNKNOWN : isLastBrace ? lastBraceOf(frame) : frame.match(code, from, to)

    if (mapper.next === MARKED) {
      mapper.sendWaiting(ahead)
      if (frame.awaitsParenthesis && unit === OPEN_PARENTHESIS) mapper.mark(frame.source, frame.line, frame.column)
      frame.awaitsParenthesis = false
    } else if (at !== UNKNOWN) {
      const source = frame.source as Source
      const line = source.lineAt(at)
      mapper.sendHere(ahead, source, line, at - source.starts[line - 1], undefined)
      frame.isBlamed = false
    } else this.#mapUnmatched(kind, isLastBrace, ahead)
  }

  #mapUnmatched(kind: number, isLastBrace: boolean, ahead: number): void {
    const frame = this.#frame
    const mapper = this.#mapper
    const hasText = frame.start !== UNKNOWN
    const end = isLastBrace && !hasText ? frame.node?.loc?.end : undefined
    if (end && end.line >= frame.line && end.column > 0) {
      mapper.sendHere(ahead, frame.source, end.line, end.column - 1, undefined)
    } else if (mapper.next === ENCLOSING || (hasText && kind < BRACKET && !frame.isBlamed)) {
      mapper.markPlace(this.#owner())
      mapper.sendWaiting(ahead)
      frame.isBlamed = true
    }
  }

  /** Marks a part that its parent's handler prints. Returns whether it is a single token. */
  #startPart(node: TreeNode): boolean {
    const frame = this.#frame
    const mapper = this.#mapper
    const place = this.#locate(node)
    const isWhole = isLeaf(node)
    if (place) mapper.mark(place.source, place.line, place.column, node.type === 'Literal' ? undefined : place.name)
    else if (STANDS_ALONE.test(node.type) && node.type !== 'VariableDeclaration')
      mapper.markPlace(mapper.enclosing ?? nowhere())
    else if (mapper.next === CONTINUE) mapper.next = ENCLOSING
    if (frame.pass(place?.source, this.#start, this.#end) && !isWhole) frame.cursor = this.#start
    return isWhole
  }

  /** What text of unknown origin belongs to, unless that is the enclosing `within`, or nothing. */
  #owner(): Place | undefined {
    const { source, line, column, enclosing } = this.#frame
    return source && enclosing === this.#mapper.enclosing ? { source, line, column, name: undefined } : undefined
  }
}

function isLeaf(node: TreeNode): boolean {
  const { type, name, value } = node as TreeNode & { value?: unknown }
  return type === 'Literal' || type === 'TemplateElement' || typeof (name ?? value) === 'string'
}

/** Taken from the node's end, which holds whatever became of its children. */
function lastBraceOf({ source, start, end }: Frame): number {
  return end > start && charCodeAt.call(source?.text as string, end - 1) === CLOSE_BRACE ? end - 1 : UNKNOWN
}
