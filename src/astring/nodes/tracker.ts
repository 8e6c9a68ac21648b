// Maps at `detail: 'nodes'`, for any handler. It is told when a node's handler starts and ends, and sees each write.
// A node's start is marked on entry. Each token written with no origin is looked for in the source, at a cursor that
// moves to a node's start on entry and to its end on exit.

import type { Source } from '../../source/source.js'
import { type Mapper, Next } from '../../writer/mapper.js'
import { nowhere, type Origins, type Place } from '../../writer/origins.js'
import { lengthOf } from '../../writer/text-buffer.js'
import { partsOf, type Writer } from '../../writer/writer.js'
import type { TreeNode } from '../tree.js'
import { endOf, hasDelimitedPieces, Offset, spellingOf, startOf } from './extent.js'
import { Frame } from './frame.js'
import { isLeaf, partsOfSpecifier, type Shape, standsAlone } from './shapes.js'
import { Char, Kind, kindOf, skipTo, tokenEnd } from './tokens.js'

const { charCodeAt } = String.prototype

/** The key of a state's Tracker. */
export const TRACKER = Symbol('tracker')

const NOWHERE: TreeNode = { type: '' }

const enum Comment {
  None,
  Line,
  Block,
}

export class Tracker {
  readonly #mapper: Mapper
  readonly #origins: Origins
  #frame = new Frame()
  /** astring writes a block comment in pieces, whose words must not be taken for code. */
  #comment = Comment.None
  /** The output's offset at the last token that was looked for in the source. */
  #lastToken = -1
  /** The span of the node that `#locate` last found. */
  #start: number = Offset.Unknown
  #end: number = Offset.Unknown

  constructor(writer: Writer) {
    const { mapper, origins } = partsOf(writer)
    this.#mapper = mapper
    this.#origins = origins
  }

  /** A tracker for a fork, which goes on in the current node. */
  fork(writer: Writer): Tracker {
    const fork = new Tracker(writer)
    Object.assign(fork.#frame, this.#frame, { outer: undefined, inner: undefined, enclosing: undefined })
    fork.#mapper.next = Next.Enclosing
    return fork
  }

  /** Returns what `exit` needs. */
  enter(node: TreeNode, shape: Shape): Frame {
    const outer = this.#frame
    // One handler has passed its node on to another.
    if (node === outer.node && !this.#isOverruled()) return outer
    const mapper = this.#mapper
    // A program has no token of its own, and what a handler adds to one, such as a banner, comes from nowhere.
    const place = this.#locate(outer.node === undefined && node.type === 'Program' ? NOWHERE : node)
    outer.inner ??= new Frame(outer)
    const frame = outer.inner
    frame.node = node
    frame.shape = shape
    frame.isLocated = place !== undefined
    frame.start = frame.cursor = this.#start
    frame.end = this.#end
    frame.children = frame.nextPart = 0
    frame.parts = shape.partsOf?.(node as never)
    frame.offset = mapper.text.offset
    frame.isBlamed = frame.isMarked = false
    frame.awaitsParenthesis = place !== undefined && shape.isInParentheses?.(node as never) === true
    if (outer.parts) outer.dropPart(node)
    this.#frame = frame
    this.#comment = Comment.None

    if (place) {
      frame.source = place.source
      frame.line = place.line
      frame.column = place.column
      frame.enclosing = mapper.enclosing
      if (frame.awaitsParenthesis) this.#markParenthesis(outer, place)
      else mapper.markPlace(place)
    } else {
      const isAlone = standsAlone(node)
      frame.source = isAlone ? undefined : outer.source
      frame.line = outer.line
      frame.column = outer.column
      frame.enclosing = outer.enclosing
      if (isAlone) mapper.next = Next.Enclosing
      else this.#endMapping()
    }
    return outer
  }

  exit(outer: Frame): void {
    if (outer === this.#frame) return
    const frame = outer.inner as Frame
    const mapper = this.#mapper
    this.#frame = outer
    if (mapper.next === Next.Marked && frame.offset === mapper.text.offset && !frame.shape.mayBeEmpty)
      mapper.next = Next.Enclosing
    this.#pass(frame.isLocated ? frame.source : undefined, frame.start, frame.end)
  }

  /** The handler has said where its next text comes from, which holds until its next child. */
  noteMark(): void {
    this.#frame.isMarked = true
  }

  /** Most readers look only within a line, so the first token on each needs a mapping. */
  noteNewLine(): void {
    this.#endMapping()
  }

  /** A handler that switches the default source before it writes means its own node too. */
  noteNewSource(): void {
    const { outer, node, shape, offset } = this.#frame
    if (!outer || !node || offset !== this.#mapper.text.offset) return
    this.#frame = outer
    this.enter(node, shape)
  }

  write(code: string, origin: object | null): void {
    const node = origin as TreeNode | null
    if (node === null) {
      if (lengthOf(code) === 1 && this.#needsNoMapping(charCodeAt.call(code, 0))) this.#mapper.write(code)
      else this.#writeTokens(code)
    } else if (node === this.#frame.node && !isLeaf(node)) this.#writeTokens(code)
    else if (node.type !== 'Identifier' && node.type?.endsWith?.('Specifier')) {
      this.#frame.parts = partsOfSpecifier(node)
      this.#frame.nextPart = 0
      this.#startPart(node)
      this.#writeTokens(code)
    } else this.#writeWhole(code, node)
  }

  /** V8 points at the name after a dot, and at the dot itself only when a call comes before it in the chain. */
  #needsNoMapping(unit: number): boolean {
    if (this.#mapper.next !== Next.Continue) return false
    return unit === Char.Dot
      ? this.#lastToken < this.#frame.offset && !this.#frame.parts
      : kindOf(unit) === Kind.Separator && unit !== this.#frame.shape.closer
  }

  /** Finds a node's place, with the name that it has in the source, and sets `#start` and `#end`. */
  #locate(node: TreeNode): Place | undefined {
    const place = this.#origins.locate(node)
    this.#start = this.#end = Offset.Unknown
    if (!place) return undefined
    const source = place.source as Source
    let start = startOf(place)
    let end = endOf(node, source, start)
    if (place.name !== undefined) {
      if (start !== Offset.Unknown) place.name = spellingOf(node, place.name, source.text as string, start, end)
    } else if (
      this.#frame.shape.hasPieces &&
      node.type === 'TemplateElement' &&
      hasDelimitedPieces(this.#frame.node as TreeNode)
    ) {
      place.column++
      if (start !== Offset.Unknown) {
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
    if (!this.#frame.pass(source, start, end)) this.#endMapping()
  }

  /** The next token will not continue the mapping before it. A mark that is waiting stays. */
  #endMapping(): void {
    if (this.#mapper.next === Next.Continue) this.#mapper.next = Next.Enclosing
  }

  /** The parenthesis is the start of any outer node that is still waiting, or else the one that the source has. */
  #markParenthesis(outer: Frame, place: Place): void {
    if (this.#mapper.next === Next.Marked) return
    const { source } = place
    const isNear = outer.cursor !== Offset.Unknown && source === outer.source && this.#start <= outer.end
    const at = isNear ? skipTo(source?.text as string, outer.cursor, this.#start, Char.OpenParenthesis) : Offset.Unknown
    const found = at < this.#start && source?.text?.[at] === '('
    const { line, column } = found ? (source as Source).positionAt(at) : place
    this.#mapper.mark(source, line, column)
  }

  /** Writes a chunk that is all of one node. */
  #writeWhole(code: string, node: TreeNode): void {
    const frame = this.#frame
    const place = this.#locate(node)
    this.#comment = Comment.None
    if (place) this.#mapper.writeFrom(code, node, place)
    else this.#mapper.writeFrom(code, NOWHERE, standsAlone(node) ? undefined : this.#owner())
    if (node === frame.node) return
    if (frame.parts) frame.dropPart(node)
    this.#pass(place?.source, this.#start, this.#end)
  }

  #writeTokens(code: string): void {
    const mapper = this.#mapper
    const length = lengthOf(code)
    let written = 0
    let isOnNewLine = false
    for (let at = 0; at < length; at++) {
      const unit = charCodeAt.call(code, at)
      if (unit === Char.Space) continue
      if (mapper.text.endsLine(unit)) {
        isOnNewLine = true
        if (this.#comment === Comment.Line) this.#comment = Comment.None
        continue
      }
      if (unit === Char.Slash || this.#comment !== Comment.None) {
        const skipped = this.#skipComment(code, at)
        if (skipped > 0) {
          at += skipped - 1
          continue
        }
      }
      const kind = kindOf(unit)
      if (kind === Kind.Space) continue
      if (isOnNewLine) {
        this.#padLines(code.slice(written, at))
        written = at
        isOnNewLine = false
      }
      if (kind === Kind.Separator && mapper.next === Next.Continue && unit !== this.#frame.shape.closer) continue
      const end = tokenEnd(code, at, kind)
      this.#mapToken(code, at, end, kind, at - written)
      at = end - 1
    }
    const rest = written === 0 ? code : code.slice(written)
    if (isOnNewLine) this.#padLines(rest)
    else mapper.pad(rest)
  }

  #padLines(code: string): void {
    this.#mapper.pad(code)
    this.noteNewLine()
  }

  /** How many characters at `at` open, continue or close a comment. */
  #skipComment(code: string, at: number): number {
    const next = at + 1 < code.length ? code.charCodeAt(at + 1) : 0
    if (this.#comment === Comment.None) {
      if (next !== Char.Star && next !== Char.Slash) return 0
      this.#comment = next === Char.Star ? Comment.Block : Comment.Line
      return 2
    }
    if (this.#comment === Comment.Line || code.charCodeAt(at) !== Char.Star || next !== Char.Slash) return 1
    this.#comment = Comment.None
    return 2
  }

  /** Maps the token from `from` to `to` in `code`, which will land `ahead` columns from the output's end. */
  #mapToken(code: string, from: number, to: number, kind: Kind, ahead: number): void {
    const frame = this.#frame
    const mapper = this.#mapper
    const unit = charCodeAt.call(code, from)
    this.#lastToken = mapper.text.offset
    if (this.#isOverruled()) {
      if (mapper.next !== Next.Continue) mapper.sendWaiting(ahead)
      return
    }
    const part = frame.parts && frame.partAt(code, from, to)
    const isWholePart = part ? this.#startPart(part) : false
    const isCloser = unit === frame.shape.closer && frame.isLocated
    const at = isWholePart ? Offset.Unknown : isCloser ? frame.findCloser() : frame.match(code, from, to)

    if (mapper.next === Next.Marked) {
      mapper.sendWaiting(ahead)
      if (frame.awaitsParenthesis && unit === Char.OpenParenthesis) mapper.mark(frame.source, frame.line, frame.column)
      frame.awaitsParenthesis = false
    } else if (at !== Offset.Unknown) {
      const source = frame.source as Source
      const line = source.lineAt(at)
      mapper.sendHere(ahead, source, line, at - source.starts[line - 1], undefined)
      frame.isBlamed = false
    } else this.#mapUnmatched(kind, isCloser, ahead)
  }

  #mapUnmatched(kind: Kind, isCloser: boolean, ahead: number): void {
    const frame = this.#frame
    const mapper = this.#mapper
    const hasText = frame.start !== Offset.Unknown
    const end = isCloser && !hasText ? frame.node?.loc?.end : undefined
    if (end && end.line >= frame.line && end.column > 0) {
      mapper.sendHere(ahead, frame.source, end.line, end.column - 1, undefined)
    } else if (mapper.next === Next.Enclosing || (hasText && kind < Kind.Bracket && !frame.isBlamed)) {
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
    else if (standsAlone(node) && node.type !== 'VariableDeclaration') mapper.markPlace(mapper.enclosing ?? nowhere())
    else this.#endMapping()
    if (frame.pass(place?.source, this.#start, this.#end) && !isWhole) frame.cursor = this.#start
    return isWhole
  }

  /** Whether the handler's own `mark` or `within` says where its tokens come from. */
  #isOverruled(): boolean {
    const frame = this.#frame
    return frame.isMarked || (frame.isLocated && frame.enclosing !== this.#mapper.enclosing)
  }

  /** What text of unknown origin belongs to, unless that is the enclosing `within`, or nothing. */
  #owner(): Place | undefined {
    const { source, line, column, enclosing } = this.#frame
    return source && enclosing === this.#mapper.enclosing ? { source, line, column, name: undefined } : undefined
  }
}
