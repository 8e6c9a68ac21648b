// The verbs that write text. At `detail: 'nodes'` they look for each token in the source. This file is tuned.
//
// A build prints each module once, before the engine has inlined anything, so each call on a token's way is paid for.
// A verb therefore handles the common case itself: a node as its parser left it, with no comment near. Every other case
// is a named method of `Follower` or `EndMapper`. Fields on the way are not `#private`, which is slower until optimized.
//
// `token` and `leaf` are too long to be inlined. That spares compiling them again in each node's function.

import { Char, LINE_END } from '../../javascript/characters.js'
import { findToken } from '../../javascript/tokens.js'
import { skipSpace } from '../../javascript/trivia.js'
import { Next } from '../../writer/mapper.js'
import type { Place } from '../../writer/origins.js'
import { textOf } from '../tree/errors.js'
import type { TreeNode } from '../tree/kinds.js'
import { Offset } from '../tree/place.js'
import { noteSnippet } from '../tree/snippets.js'
import type { CommentHook } from './comment-hook.js'
import { EndMapper } from './ends.js'
import { formerNameOf, isRenamed, nameFor, originalNameOf } from './names.js'
import { TokenRole } from './verbs.js'

/** Each operator with its blanks. A string that is joined anew takes longer to copy. */
const SPACED = new Map(
  '= += -= *= /= == != === !== < > <= >= + - * / % && || ?? & | ^ << >> >>> in instanceof'
    .split(' ')
    .map((text) => [text, ` ${text} `]),
)

export class TokenPrinter extends EndMapper {
  protected comments: CommentHook | undefined = undefined
  /** The output's offset at the last token that was looked for in the source. */
  private lastToken = -1
  /** The name after the last dot, which the function that wrote the dot has already checked. */
  protected afterDot: TreeNode | undefined = undefined

  text(text: string, role = TokenRole.Other): void {
    const { mapper } = this
    const followsRegion = this.regionEndedAt === mapper.text.offset
    if (this.comments?.isNear) text = this.passComments(text, role)
    if (!this.mapsNodes) mapper.write(text)
    else if (mapper.next !== Next.Continue) this.put(text, text[0] === ' ' ? 1 : 0, Offset.Unknown)
    else if (followsRegion) this.writeAfterRegion(text, this.end)
    else this.put(text, 0, Offset.Unknown)
  }

  /** A token with the role `Infix` stands before the node `next`. */
  token(text: string, role = TokenRole.Other, next?: TreeNode): void {
    if (role === TokenRole.Closer && this.comments) {
      this.comments.beforeCloser(text, this.knownOwner || !this.mapsNodes ? undefined : this.end)
    } else if (this.comments?.isNear) text = this.passComments(text, role)
    if (!this.mapsNodes) {
      this.mapper.write(text)
      return
    }
    const { mapper, cursor, end, sourceText } = this
    const { offset } = mapper.text
    let from = text.charCodeAt(0) === Char.Space ? 1 : 0
    let at = Offset.Unknown
    if (role === TokenRole.Closer) {
      // The node's end holds whatever became of its children.
      if (end > this.start && sourceText.charCodeAt(end - 1) === text.charCodeAt(0)) at = end - 1
      else this.markCloser()
    } else if (cursor >= 0) {
      const to = text.charCodeAt(text.length - 1) === Char.Space ? text.length - 1 : text.length
      at = findToken(sourceText, cursor, end, text, from, to)
      const after = at + to - from
      if (role === TokenRole.Infix && at >= 0 && !this.isOwnOperator(at, after, next)) at = Offset.Unknown
      if (at >= 0) this.cursor = after
      if (this.regionEndedAt === offset && at > this.regionEnd + 1 && from === 1 && this.writeBlankAfterRegion(at)) {
        text = text.slice(1)
        from = 0
      }
    }
    this.lastToken = offset
    if (mapper.next === Next.Marked) at = Offset.Unknown
    else if (at >= 0) this.isAtNodeStart = false
    else this.suggestNodeStart(text.charCodeAt(from))
    this.put(text, from, at)
  }

  last(text: string, role = TokenRole.Other): void {
    if (!this.mapsNodes) {
      this.text(text)
      return
    }
    const { mapper, end } = this
    const followsRegion = this.regionEndedAt === mapper.text.offset
    if (this.comments?.isNear) text = this.passComments(text, TokenRole.Other)
    // The mapping in force is on the node's last line, and no other can lie between that mapping and the node's end.
    const isInReach = this.cursor + 1 >= end && end <= this.nextLineStart && mapper.next === Next.Continue
    if (role === TokenRole.Group) this.writeOwnParenthesis(text)
    else if (!isInReach || role === TokenRole.Stop) this.writeEnd(text, followsRegion, role === TokenRole.Stop)
    else if (!followsRegion) this.put(text, 0, Offset.Unknown)
    else if (this.regionEnd === end - 1 && this.sourceText[end - 1] === text) this.put(text, 0, end - 1)
    else this.writeEnd(text, true)
  }

  /** Chrome skips a stop that maps to the place which it has just left. */
  stop(text: string): void {
    this.last(text, TokenRole.Stop)
  }

  spelled(text: string, role?: TokenRole, next?: TreeNode): void {
    if (!this.mapsNodes || !LINE_END.test(text)) this.token(text, role, next)
    else {
      if (this.comments?.isNear) this.comments.settle()
      this.mapper.write(text)
      this.suggestOwner()
    }
  }

  modifier(text: string, mayEndLine = false): void {
    this.spelled(text, TokenRole.Modifier)
    if (!mayEndLine) this.comments?.forbidLineEnd(text, undefined)
  }

  sameLine(operand?: TreeNode): void {
    this.comments?.forbidLineEnd(undefined, operand)
  }

  infix(text: string, next: TreeNode | undefined): void {
    this.token(text, TokenRole.Infix, next)
  }

  operator(text: string, next: TreeNode): void {
    this.comments?.beforeOperator(text, next)
    const spaced = SPACED.get(text)
    if (spaced) this.token(spaced, TokenRole.Infix, next)
    else this.spelled(` ${text.concat(' ')}`, TokenRole.Infix, next)
  }

  /** V8 points at a dot only when a call comes before it in the chain. */
  dot(next: TreeNode | undefined): void {
    this.afterDot = next
    const isPlain = !this.mapsNodes || (this.lastToken < this.begunAt && this.mapper.next === Next.Continue)
    if (isPlain) this.text('.')
    else this.token('.', TokenRole.Infix, next)
  }

  closer(text: string): void {
    this.token(text, TokenRole.Closer)
  }

  parenthesis(): void {
    if (this.comments?.isNear) this.comments.settle()
    if (!this.mapsNodes) {
      this.text('(', TokenRole.Unreported)
      return
    }
    this.markParenthesis()
    this.lastToken = this.mapper.text.offset
    this.put('(', 0, Offset.Unknown)
    this.afterParenthesis = this.mapper.text.offset
    if (this.owner.isLocated) this.mapper.markPlace(this.owner)
  }

  closeParenthesis(): void {
    this.last(')', TokenRole.Group)
  }

  startFunction(node: TreeNode, first?: TreeNode): void {
    if (!this.mapsNodes || this.names === false) return
    const name = formerNameOf(this, node)
    this.functionStart = first
    this.functionName = name
    this.renamedFunction = name === undefined ? undefined : node
    if (name === undefined || first !== undefined) return
    // Unless the next token is the node's first, it is the source's next.
    const isFirst = this.mapper.next !== Next.Continue || this.cursor < 0
    const { source, line, column } = this.owner
    if (!source) return
    const place = isFirst ? { line, column } : source.positionAt(skipSpace(this.sourceText, this.cursor))
    this.mapper.mark(source, place.line, place.column, name)
  }

  namesFirstToken(arrow: TreeNode, parameter: TreeNode): boolean {
    if (!this.mapsNodes || this.names === false) return false
    return formerNameOf(this, arrow) !== undefined || isRenamed(this, parameter)
  }

  /** Chrome names the frame of a function that has no name of its own by the mapping on this `(`. */
  openParameters(node: TreeNode & { id?: unknown }): void {
    if (node === this.renamedFunction && !node.id && this.mapsNodes && this.mapper.next !== Next.Marked) {
      const at = this.offsetOfNext('(')
      const { source, line, column } = this.owner
      if (at >= 0) this.markOffset(at, this.functionName)
      else if (source) this.mapper.mark(source, line, column, this.functionName)
    }
    this.token('(')
  }

  /** At `'writes'`, a leaf that `isInChunk` has no mapping of its own. */
  leaf(text: string, node: TreeNode, isInChunk?: boolean): void {
    if (typeof text !== 'string') text = textOf(text, node, this.origins)
    if (!this.mapsNodes) {
      this.comments?.beforeLeaf(text, node)
      if (isInChunk) this.mapper.write(text)
      else this.writeFrom(text, node)
      if (this.comments?.isNear) this.comments.exit(node)
      return
    }
    const { loc, name } = node
    const start = (node.start ?? node.range?.[0]) as number
    const end = (node.end ?? node.range?.[1]) as number
    const isAsParsed = this.isAsParsed(start, end, loc)
    const { comments } = this
    const isClear = isAsParsed && this.source === comments?.clearSource
    if (comments && !(isClear && node.leadingComments == null && node.trailingComments == null)) {
      comments.beforeLeaf(text, node, isAsParsed ? end : undefined)
      if (isAsParsed && comments.isNear) this.findLine(start)
    }
    const ownName = name === text ? text : undefined
    // Text that the source has within one line holds no line end.
    const isUnchanged =
      isAsParsed &&
      end > start &&
      end < this.nextLineStart &&
      this.sharesLineEnds &&
      end - start === text.length &&
      (loc?.identifierName ?? name ?? undefined) === ownName &&
      this.sourceText.startsWith(text, start)
    if (isUnchanged) {
      const mapped = this.functionStart
        ? this.nameOfLeaf(node, ownName, text)
        : this.names === true
          ? ownName
          : undefined
      this.put(text, 0, start, mapped)
      if (this.depth > 0 && node === this.path[this.depth - 1]) this.cursor = end
      else this.stepOver(start, end)
    } else this.writeChangedLeaf(text, node)
    if (comments?.isNear) comments.exit(node)
  }

  name(text: string, node: TreeNode): void {
    this.leaf(text, node, true)
  }

  chunk(node: TreeNode | null): void {
    if (node === null) return
    if (this.comments?.isNear) this.comments.settle()
    if (!this.mapsNodes && this.mapper.hasSink) this.mapper.markPlace(this.placeOf(node, node.name))
  }

  endChunk(): void {}

  filler(text: string): void {
    if (!this.mapsNodes) this.mapper.write(text)
    else if (text === '\n') this.put(text, 1, Offset.Unknown)
    else this.mapper.pad(text)
  }

  innerComments(): void {
    this.comments?.fillNode()
  }

  hasCommentBetween(first: TreeNode, second: TreeNode): boolean {
    return this.comments?.standsBetween(first, second) === true
  }

  /** At `'writes'` a mark that is waiting takes the very next character, as it does with `write`. */
  writeMargin(text: string): void {
    const { mapper } = this
    if (!this.mapsNodes && mapper.next !== Next.Continue) mapper.write(text)
    else mapper.indent(text)
  }

  /** The comment hook calls this to write its own text, so the hook is not told of that text. */
  addText(text: string): void {
    this.text(text, TokenRole.Unreported)
  }

  addToken(text: string): void {
    this.token(text, TokenRole.Unreported)
  }

  /** A line has begun where the printer did not plan one. Most readers look only within a line, so it needs a mapping. */
  suggestLine(): void {
    if (this.mapsNodes) this.suggestOwner()
  }

  /** As `suggestLine`, for a token that the comment hook has found at the offset `at`. */
  suggestToken(token: string, at: number): void {
    if (!this.mapsNodes || at < this.start || at >= this.end || !this.sourceText.startsWith(token, at)) return
    this.findLine(at)
    this.mapper.suggest(this.source, this.line, at - this.lineStart)
  }

  /** Where `text` maps to if it is written for `node`, with the name that the option asks for. */
  placeOf(node: TreeNode, text: unknown): Place | undefined {
    const { names, origins } = this
    // `originalNameOf` notes a snippet too.
    if (!this.mapsNodes && names !== 'renamed') noteSnippet(node, origins)
    const name = names === 'renamed' ? originalNameOf(node, origins) : undefined
    const place = origins.find(node)
    if (place && names !== true) place.name = nameFor(names, name, text)
    return place
  }

  /** At `'writes'`: writes text that comes from `node`. */
  protected writeFrom(text: string, node: TreeNode): void {
    const { mapper } = this
    if (mapper.hasSink) mapper.writeFrom(text, this.placeOf(node, text), node)
    else mapper.write(text)
  }

  /** Lets the comment hook write what goes before a token, and the token's blanks. Returns what is left to write. */
  private passComments(text: string, role: TokenRole): string {
    if (role === TokenRole.Unreported) return text
    this.comments?.beforeToken(text, role)
    return text.trim()
  }
}
