// Follows the printing through the source text, at `detail: 'nodes'`.
//
// A cursor moves to a node's start on entry and to its end on exit, and each token is looked for there. The subclasses
// do that inline for a node as its parser left it. This file has the state, and the nodes that were built, moved or renamed.

import { Char, CharClass, charClassOf } from '../../javascript/characters.js'
import { findToken, recurs } from '../../javascript/tokens.js'
import { skipSpace, skipTo } from '../../javascript/trivia.js'
import { floorIndex } from '../../source/lines.js'
import { type Located, ownEndOf, ownStartOf, statedStartOf } from '../../source/node.js'
import type { Source } from '../../source/source.js'
import { lastToken } from '../../source/tokens.js'
import { type Mapper, Next } from '../../writer/mapper.js'
import { nowhere, type Origins, type Place } from '../../writer/origins.js'
import type { WriterParts } from '../../writer/port.js'
import type { Names } from '../options.js'
import { HeldCode } from '../tree/held-code.js'
import { standsAlone, type TreeNode } from '../tree/kinds.js'
import { delimitersAfter, type Extent, extentOf, Offset, spellingOf } from '../tree/place.js'
import { noteSnippet } from '../tree/snippets.js'
import { nameFor } from './names.js'
import { NodePath } from './path.js'

/** Where text of unknown origin belongs: at the start of the nearest located node, if there is one. */
export interface Owner extends Place {
  /** The owner is the current node itself, or the source code that the current node holds. */
  isLocated: boolean
  /** The `within` that was in force at the owner's start. A later `within` is nearer, and wins. */
  enclosing: Place | undefined
}

/** What `firstChild` holds unless just one child has been printed. */
export const enum Children {
  None = -2,
  Several = -3,
}

/** The state of the node around one that has begun. */
export type Outer = Pick<Follower, 'source' | 'start' | 'end' | 'begunAt' | 'firstChild' | 'knownOwner'>

const NO_LINES = [0]

/** A snippet starts before this offset, even one that was parsed inside a function. */
const NEAR_TOP = 32

const NO_OWNER: Owner = { ...nowhere(), isLocated: false, enclosing: undefined }

export class Follower extends NodePath {
  readonly mapper: Mapper
  readonly origins: Origins
  /** True at `detail: 'nodes'` with a sink. If it is false, the source is not followed, and only the path is kept. */
  readonly mapsNodes: boolean

  /** The source that is followed, and its text. */
  source: Source | undefined = undefined
  sourceText = ''
  private sourceLength: number = Offset.Unknown
  private starts: ArrayLike<number> = NO_LINES
  /** The line of the last mapping, from 1. Most offsets are on it, and then cost no call. At first none is. */
  protected line = 0
  protected lineStart = 0
  protected nextLineStart = 0
  /** The output and the source have the same line terminators. */
  protected sharesLineEnds = false

  /** The current node's offsets. No token is matched outside them. */
  start: number = Offset.Unknown
  end: number = Offset.Unknown
  /** Where the next token should be. */
  protected cursor: number = Offset.Unknown
  /** The output's offset when the node began. */
  begunAt = 0
  /** Where the node's one child so far started. */
  firstChild: number = Children.None
  /** Undefined until `owner` is asked for, if the node is as its parser left it. */
  knownOwner: Owner | undefined = NO_OWNER
  /** The parent's `cursor` and `begunAt` when the current node began. They are valid until the node's first child. */
  protected outerCursor: number = Offset.Unknown
  protected outerBegunAt = 0
  /** The last token was mapped to the node's start, so the next unmatched one need not be. */
  protected isAtNodeStart = false
  /** The output's offset after the last `(` that a node printed before its own start. */
  protected afterParenthesis = -1
  #heldCode: HeldCode | undefined
  /** The furthest end of a node that was found to be no snippet. */
  #sourceEnd = 0

  /** The option `names`. */
  names: Names = true
  /** A name that is the first token of a function, such as an arrow's one parameter, and the name for its mapping. */
  protected functionStart: TreeNode | undefined = undefined
  protected functionName: string | undefined = undefined
  /** The last function that had another name in the source, which is `functionName`. */
  protected renamedFunction: TreeNode | undefined = undefined

  constructor(port: WriterParts, mapsNodes: boolean) {
    super()
    this.mapper = port.mapper
    this.origins = port.origins
    this.mapsNodes = mapsNodes
  }

  get owner(): Owner {
    return this.knownOwner ?? this.findOwner()
  }

  get snapshot(): Outer {
    const { source, start, end, begunAt, firstChild, knownOwner } = this
    return { source, start, end, begunAt, firstChild, knownOwner }
  }

  /** A quick test: true only if an identifier is as its parser left it. */
  isSpelledInSource({ start, end, loc }: TreeNode, name: string): boolean {
    const { lineStart } = this
    if (typeof start !== 'number' || end !== start + name.length || (loc?.identifierName ?? name) !== name) return false
    const isAsParsed = this.isAsParsed(start, end, loc)
    if (this.lineStart !== lineStart) this.findLine(lineStart)
    return isAsParsed && this.sourceText.startsWith(name, start)
  }

  /** Makes the printer of a fork go on in the node that `other` is in. */
  continueFrom(other: Follower): void {
    this.restore({ ...other.snapshot, begunAt: -1, knownOwner: { ...other.owner, enclosing: undefined } })
    this.cursor = other.cursor
    this.suggestOwner()
  }

  /** Marks the start of any node, and returns what `finish` needs. */
  begin(node: TreeNode): Outer {
    const { mapper } = this
    // A program has no token of its own, and what a handler adds to one, such as a banner, comes from nowhere.
    const isProgram = this.depth <= 1 && node.type === 'Program'
    const own = isProgram ? undefined : extentOf(node, this.origins)
    const extent = isProgram ? undefined : (own ?? this.#heldCodeOf(node))
    const isAlone = !extent && standsAlone(node)
    const place = extent ?? (isAlone ? NO_OWNER : this.owner)
    const outer = this.snapshot
    this.knownOwner = {
      source: place.source,
      line: place.line,
      column: place.column,
      name: undefined,
      isLocated: extent !== undefined,
      enclosing: extent || isAlone ? mapper.enclosing : this.owner.enclosing,
    }
    this.follow(extent?.source ?? this.source ?? this.origins.source)
    this.outerCursor = this.cursor
    this.outerBegunAt = this.begunAt
    this.start = extent?.start ?? Offset.Unknown
    // The first tokens of a built node are not those of the code that it holds.
    this.cursor = own?.start ?? Offset.Unknown
    this.end = extent?.end ?? Offset.Unknown
    this.begunAt = mapper.text.offset
    this.firstChild = Children.None
    this.isAtNodeStart = false
    if (this.start !== Offset.Unknown) this.findLine(this.start)
    if (extent) mapper.markPlace(extent)
    else if (isAlone) mapper.release()
    else this.suggestOwner()
    return outer
  }

  finish(outer: Outer): void {
    const { start, end, knownOwner } = this
    const source = knownOwner?.isLocated === false ? undefined : this.source
    this.restore(outer)
    this.passChild(source, start, end)
  }

  protected restore(outer: Outer): void {
    this.follow(outer.source)
    this.start = outer.start
    this.end = outer.end
    this.begunAt = outer.begunAt
    this.firstChild = outer.firstChild
    this.knownOwner = outer.knownOwner
  }

  /** Moves past a child. Returns false if it came from elsewhere, and with it the place in the text is lost. */
  pass(source: Source | undefined, start: number, end: number): boolean {
    const isLocated = this.knownOwner?.isLocated !== false
    const isInside = isLocated && source === this.source && start >= this.start && end <= this.end
    this.cursor = isInside ? end : Offset.Unknown
    this.firstChild = this.firstChild === Children.None ? start : Children.Several
    this.isAtNodeStart = false
    return isInside
  }

  /** Moves past these tokens if the source has them next. If not, a later token could be taken for one, so the place is lost. */
  passTokens(tokens: string[]): void {
    for (const token of tokens) {
      const at = this.offsetOfNext(token)
      this.cursor = at < 0 ? Offset.Unknown : at + token.length
    }
    this.isAtNodeStart = false
  }

  /** Text of unknown origin belongs to the nearest located node, unless a `within` is nearer. */
  suggestOwner(): void {
    const { source, line, column, enclosing } = this.knownOwner ?? this.findOwner()
    this.mapper.suggest(enclosing === this.mapper.enclosing ? source : undefined, line, column)
  }

  /**
   * Writes a token, whose first character after `blanks` maps to the offset `at` in the followed source, if that is known.
   * Every verb comes through here, so that the engine compiles the mapper's part once, and not into each verb.
   */
  put(token: string, blanks: number, at: number, name?: string): void {
    if (at < 0) this.mapper.writeToken(token, blanks)
    else {
      if (at >= this.nextLineStart || at < this.lineStart) this.findLine(at)
      this.mapper.writeToken(token, blanks, this.source, this.line, at - this.lineStart, name)
    }
  }

  protected findLine(offset: number): void {
    const { starts, line: last } = this
    const isNext = offset >= this.nextLineStart && last + 1 < starts.length && offset < starts[last + 1]
    const line = (isNext ? last : floorIndex(starts, offset, last > 0 ? last - 1 : 0)) + 1
    this.line = line
    this.lineStart = starts[line - 1]
    this.nextLineStart = line < starts.length ? starts[line] : this.sourceLength + 1
  }

  protected offsetOfNext(token: string): number {
    return this.cursor < 0 ? Offset.Unknown : findToken(this.sourceText, this.cursor, this.end, token, 0, token.length)
  }

  /** Moves past a child in the followed source. */
  protected stepOver(start: number, end: number): void {
    if (start < this.start || end > this.end) this.passChild(this.source, start, end)
    else {
      this.cursor = end
      this.firstChild = this.firstChild === Children.None ? start : Children.Several
      this.isAtNodeStart = false
    }
  }

  /**
   * Whether a node has offsets in the followed text, and no `loc` that says otherwise. Finds the line of `start`.
   * Every node comes here, so this repeats what source/node.ts reads.
   */
  protected isAsParsed(start: number, end: number, loc: Located['loc']): boolean {
    if (!((start | 0) === start && (end | 0) === end && start >= 0 && start <= end && end <= this.sourceLength)) {
      return false
    }
    if (start >= this.nextLineStart || start < this.lineStart) this.findLine(start)
    if (loc == null) return this.source === this.origins.source
    const file = loc.source || loc.filename
    const position = loc.start
    return (
      (file ? file === this.source?.name : this.source === this.origins.source) &&
      (position == null || (position.line === this.line && position.column === start - this.lineStart))
    )
  }

  /** Whether a node with these offsets is a snippet's. One that follows the last token within its parent is not. */
  protected isSnippet(node: TreeNode, start: number | undefined, end: number | undefined): boolean {
    if (start == null || end == null) return false
    return (start < NEAR_TOP || start < this.cursor || end > this.end) && this.#isStraySnippet(node, start, end)
  }

  /** A program is no parent to lie within, but most of its statements start at the token after the one before. */
  #isStraySnippet(node: TreeNode, start: number, end: number): boolean {
    const isNext =
      start >= NEAR_TOP && start >= this.#sourceEnd && skipSpace(this.sourceText, this.#sourceEnd) === start
    if ((!isNext || end > this.sourceLength) && noteSnippet(node, this.origins)) return true
    if (node.type !== 'Program') this.#sourceEnd = Math.max(this.#sourceEnd, end)
    return false
  }

  /** What follows a child from elsewhere must not continue its mapping. */
  protected passChild(source: Source | undefined, start: number, end: number): void {
    if (!this.pass(source, start, end)) this.suggestOwner()
  }

  /** A keyword or operator that is not in the source maps to its node's start. */
  protected suggestNodeStart(firstUnit: number): void {
    if (this.start === Offset.Unknown || this.isAtNodeStart || charClassOf(firstUnit) >= CharClass.Bracket) return
    this.suggestOwner()
    this.isAtNodeStart = true
  }

  /**
   * An operand that was lifted out of a deeper node is followed by that node's operator: with `f(1)(2)` cut down to
   * `f(2)`, the parenthesis after `f` is not the call's. So the first operand must start the node, and no second such
   * operator may stand before the next operand.
   */
  protected isOwnOperator(at: number, end: number, second: TreeNode | undefined): boolean {
    const { sourceText: text, firstChild: first } = this
    if (first <= Children.None) return true
    const isLifted = first !== this.start && skipTo(text, this.start, first, Offset.Unknown) < first
    if (isLifted && this.current?.type !== 'NewExpression') return false
    const offset = second?.start
    if (offset === end || offset === end + 1 || this.end === end + 1) return true
    const next = second && statedStartOf(second, this.source as Source)
    return !recurs(text, at, end - at, next != null && next >= end && next < this.end ? next : this.end)
  }

  /** The name for the mapping of a leaf that was `name` in the source. A handler may have passed on a copy of it. */
  protected nameOfLeaf(node: TreeNode, name: string | undefined, text: string): string | undefined {
    const first = this.functionStart
    this.functionStart = undefined
    const isFirst =
      first !== undefined && node.start === first.start && node.range === first.range && node.loc === first.loc
    return isFirst ? this.functionName : nameFor(this.names, name, text)
  }

  /** For a closing bracket that the text does not show: it maps to the node's last token, or with no text by its `loc`. */
  protected markCloser(): void {
    const { isLocated, source, line } = this.owner
    const end = isLocated && this.start === Offset.Unknown ? this.current?.loc?.end : undefined
    if (end && end.line >= line && end.column > 0) this.mapper.mark(source, end.line, end.column - 1)
    else if (this.end > this.start && isLocated) this.markOffset(lastToken(this.sourceText, this.start, this.end))
    else this.suggestOwner()
  }

  protected markOffset(at: number, name?: string): void {
    this.findLine(at)
    this.mapper.mark(this.source, this.line, at - this.lineStart, name)
  }

  /** A `(` before a node's own start is the start of its parent if that is still waiting, or else the source's `(`. */
  protected markParenthesis(): void {
    const parent = this.depth > 1 && this.owner.isLocated && extentOf(this.path[this.depth - 2], this.origins)
    if (!parent) return
    const { begunAt, outerCursor, start, sourceText: text } = this
    if (begunAt === this.outerBegunAt || begunAt === this.afterParenthesis) {
      this.mapper.mark(parent.source, parent.line, parent.column)
    } else if (parent.source === this.source && outerCursor !== Offset.Unknown && start <= parent.end) {
      const at = skipTo(text, outerCursor, start, Char.OpenParenthesis)
      if (at < start && text[at] === '(') this.markOffset(at)
    }
  }

  /** For a name or literal whose text is not what the followed source has at its place. */
  protected writeChangedLeaf(text: string, node: TreeNode): void {
    const isCurrent = node === this.current
    if (!isCurrent) this.isSnippet(node, ownStartOf(node), ownEndOf(node))
    const extent = extentOf(node, this.origins)
    if (extent) {
      this.#narrow(extent, node, this.path[this.depth - (isCurrent ? 2 : 1)])
      // The span of a template's piece is without the delimiters that its node may hold.
      const isPiece = node.type === 'TemplateElement' && extent.start >= 0 && extent.start <= extent.end
      const { name } = extent
      extent.name = this.nameOfLeaf(node, name, text)
      this.mapper.writeFrom(text, extent, isPiece ? extent.source.span(extent.start, extent.end) : node)
      extent.name = name
      if (extent.source === this.source && extent.end > 0) this.findLine(extent.end - 1)
    } else this.writeUnlocatedLeaf(text, node)
    if (!isCurrent) this.passChild(extent?.source, extent?.start ?? Offset.Unknown, extent?.end ?? Offset.Unknown)
    else if (extent) {
      const { start, end, name } = extent
      this.start = start
      this.end = end
      // A name may have a type annotation after it.
      this.cursor = name === undefined || start === Offset.Unknown ? end : start + name.length
    }
    if (node.type === 'TemplateElement' && this.mapper.text.column === 0) this.#suggestDelimiter(node, extent)
  }

  /** The `${` or backtick after a template's text starts a line. With no text to find it in, it is where that ends. */
  #suggestDelimiter(piece: TreeNode, extent: Extent | undefined): void {
    const end = piece.loc?.end
    const column = (end?.column ?? -1) - delimitersAfter(piece, this.path[this.depth - 2])
    if (extent && end && end.line >= extent.line && column >= 0) this.mapper.suggest(extent.source, end.line, column)
    else this.suggestOwner()
  }

  /** Gives a name its spelling in the source, and takes the delimiters off a piece of a template. */
  #narrow(extent: Extent, node: TreeNode, parent: TreeNode | undefined): void {
    const name = extent.name ?? node.name
    if (typeof name === 'string')
      extent.name = spellingOf(node, name, extent.source.text ?? '', extent.start, extent.end)
    const after = delimitersAfter(node, parent)
    if (after === 0) return
    extent.column++
    if (extent.start === Offset.Unknown) return
    extent.start++
    extent.end -= after
  }

  writeUnlocatedLeaf(text: string, node: TreeNode): void {
    const { mapper, owner } = this
    const isAlone = standsAlone(node)
    if (owner.source && owner.enclosing === mapper.enclosing && !isAlone) mapper.writeFrom(text, owner)
    else if (mapper.next === Next.Marked && !isAlone) mapper.write(text)
    else mapper.writeFrom(text, undefined)
  }

  /** A `within` that is nearer than any located node says where a built one comes from. */
  #heldCodeOf(built: TreeNode): Extent | undefined {
    if (this.owner.enclosing !== this.mapper.enclosing) return undefined
    this.#heldCode ??= new HeldCode(this.origins)
    return this.#heldCode.extentIn(built)
  }

  /** For a node as its parser left it, which is its own owner. */
  private findOwner(): Owner {
    const { source, start } = this
    const { line, column } = (source as Source).positionAt(start)
    const { enclosing } = this.mapper
    this.knownOwner = { source, line, column, name: undefined, isLocated: true, enclosing }
    return this.knownOwner
  }

  private follow(source: Source | undefined): void {
    if (source === this.source) return
    this.source = source
    this.sourceText = source?.text ?? ''
    this.sharesLineEnds = source?.terminators === this.mapper.text.terminators
    this.sourceLength = source?.text?.length ?? Offset.Unknown
    this.starts = source?.text === undefined ? NO_LINES : source.starts()
    this.line = this.lineStart = this.nextLineStart = 0
  }
}
