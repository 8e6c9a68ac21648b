// The pen for `detail: 'nodes'`. A node's start is marked on entry. A token is looked for in the source at a cursor,
// which moves to a node's start on entry and to its end on exit.

import type { Source } from '../../source/source.js'
import type { Mapper } from '../../writer/mapper.js'
import type { Origins, Place } from '../../writer/origins.js'
import type { Port } from '../../writer/port.js'
import { lengthOf } from '../../writer/text-buffer.js'
import { standsAlone, type TreeNode } from '../tree.js'
import { delimitersAfter, Extent, Offset, spellingOf } from './extent.js'
import { Frame } from './frame.js'
import type { Pen } from './pen.js'
import { Char, Kind, kindOf, skipTo } from './tokens.js'

const { charCodeAt } = String.prototype

export class NodesPen implements Pen {
  protected readonly mapper: Mapper
  protected readonly origins: Origins
  protected frame = new Frame()
  readonly #leaf = new Extent()
  /** The output's offset at the last token that was looked for in the source. */
  #lastToken = -1
  #afterParenthesis = -1

  constructor({ mapper, origins }: Port) {
    this.mapper = mapper
    this.origins = origins
  }

  enter(node: TreeNode): void {
    const { mapper, frame: outer } = this
    outer.inner ??= new Frame(outer)
    const frame = outer.inner
    this.frame = frame
    // A program has no token of its own, and what a handler adds to one, such as a banner, comes from nowhere.
    const isProgram = outer.node === undefined && node.type === 'Program'
    if (!isProgram && frame.read(node, this.origins)) {
      frame.begin(node, mapper.text.offset, mapper.enclosing)
      mapper.mark(frame.source, frame.line, frame.column, frame.name)
      return
    }
    const isAlone = standsAlone(node)
    frame.beginUnlocated(node, mapper.text.offset, isAlone)
    if (isAlone) mapper.release()
    else this.suggestOwner()
  }

  exit(): void {
    const { source, isLocated, start, end, outer } = this.frame
    this.frame = outer as Frame
    this.pass(isLocated ? source : undefined, start, end)
  }

  resume(): void {
    if (this.mapper.isWaiting) this.suggestOwner()
  }

  text(text: string): void {
    const { mapper } = this
    mapper.token(text, mapper.isWaiting && charCodeAt.call(text, 0) === Char.Space ? 1 : 0)
  }

  token(text: string): void {
    const last = lengthOf(text) - 1
    const from = charCodeAt.call(text, 0) === Char.Space ? 1 : 0
    const to = charCodeAt.call(text, last) === Char.Space ? last : last + 1
    this.put(text, from, this.frame.match(text, from, to))
  }

  infix(text: string, next: TreeNode | undefined): void {
    this.put(text, 0, this.frame.matchInfix(text, next))
  }

  operator(text: string, next: TreeNode): void {
    this.mapper.token(' ', 1)
    this.infix(text, next)
    this.mapper.token(' ', 1)
  }

  /** V8 points at the name after a dot, and at the dot itself only when a call comes before it in the chain. */
  dot(next: TreeNode | undefined): void {
    if (this.#lastToken < this.frame.offset && !this.mapper.isWaiting) this.mapper.token('.', 0)
    else this.infix('.', next)
  }

  closer(text: string): void {
    const { frame, mapper } = this
    const at = frame.findCloser(charCodeAt.call(text, 0))
    if (at === Offset.Unknown) {
      const end = frame.isLocated && frame.start === Offset.Unknown ? frame.node?.loc?.end : undefined
      if (end && end.line >= frame.line && end.column > 0) mapper.mark(frame.source, end.line, end.column - 1)
      else this.suggestOwner()
    }
    this.put(text, 0, at)
  }

  /** It is the start of the outer node if that is still waiting, or else the parenthesis that the source has. */
  parenthesis(): void {
    const { frame, mapper } = this
    const outer = frame.outer as Frame
    const { source, line, column, start } = frame
    if (
      frame.isLocated &&
      outer.isLocated &&
      (frame.offset === outer.offset || frame.offset === this.#afterParenthesis)
    ) {
      mapper.mark(outer.source, outer.line, outer.column)
    } else if (frame.isLocated && source === outer.source && outer.cursor !== Offset.Unknown && start <= outer.end) {
      const text = source?.text as string
      const at = skipTo(text, outer.cursor, start, Char.OpenParenthesis)
      if (at < start && text[at] === '(') this.#markOffset(source as Source, at)
    }
    this.put('(', 0, Offset.Unknown)
    this.#afterParenthesis = mapper.text.offset
    if (frame.isLocated) mapper.mark(source, line, column)
  }

  leaf(text: string, node: TreeNode): void {
    const { frame, mapper } = this
    const place = this.#leaf
    if (!place.read(node, this.origins)) {
      this.#writeUnlocated(text, node)
      return
    }
    let { source, start, end } = place
    const given = place.name ?? node.name
    if (typeof given === 'string') {
      place.name = start === Offset.Unknown ? given : spellingOf(node, given, source?.text as string, start, end)
    } else {
      const after = delimitersAfter(node, node === frame.node ? frame.outer?.node : frame.node)
      if (after > 0) place.column++
      if (after > 0 && start !== Offset.Unknown) [start, end] = [start + 1, end - after]
    }
    const { name } = place
    mapper.writeFrom(text, node, place)
    if (node === frame.node) frame.passOwnText(start, end, name)
    else this.pass(source, start, end)
  }

  name(text: string, node: TreeNode): void {
    this.leaf(text, node)
  }

  chunk(): void {}

  endChunk(): void {}

  margin(text: string): void {
    this.mapper.indent(text)
  }

  lineEnd(text: string): void {
    this.mapper.pad(text)
  }

  filler(text: string): void {
    this.mapper.pad(text)
  }

  /** Writes a token, which starts at `from` in `text` and stands at `at` in the source. */
  protected put(text: string, from: number, at: number): void {
    const { frame, mapper } = this
    this.#lastToken = mapper.text.offset
    if (!mapper.isMarked) {
      if (at !== Offset.Unknown) {
        this.#markOffset(frame.source as Source, at)
        frame.isBlamed = false
      } else if (frame.start !== Offset.Unknown && !frame.isBlamed && kindOf(text.charCodeAt(from)) < Kind.Bracket) {
        this.suggestOwner()
        frame.isBlamed = true
      }
    }
    mapper.token(text, from)
  }

  /** What follows a child from elsewhere must not continue its mapping. */
  protected pass(source: Source | undefined, start: number, end: number): void {
    if (!this.frame.pass(source, start, end)) this.suggestOwner()
  }

  /** Text of unknown origin belongs to the nearest located node, unless a `within` is nearer. */
  protected suggestOwner(): void {
    const { source, line, column, enclosing } = this.frame
    this.mapper.suggest(enclosing === this.mapper.enclosing ? source : undefined, line, column)
  }

  #markOffset(source: Source, offset: number): void {
    const line = source.lineAt(offset)
    this.mapper.mark(source, line, offset - source.starts[line - 1])
  }

  #writeUnlocated(text: string, node: TreeNode): void {
    const { frame, mapper } = this
    const { source, line, column, enclosing } = frame
    const isOwned = source && enclosing === mapper.enclosing && !standsAlone(node)
    const owner: Place | undefined = isOwned ? { source, line, column, name: undefined } : undefined
    if (!owner && mapper.isMarked && !standsAlone(node)) mapper.write(text)
    else mapper.writeFrom(text, {}, owner)
    if (node !== frame.node) this.pass(undefined, Offset.Unknown, Offset.Unknown)
  }
}
