// The tied comments of a source, by the offsets at which their nodes may start.

import { Marks } from '../../javascript/comment-kinds.js'
import { expectsOperand } from '../../javascript/find-comments.js'
import { skipSpace, skipTo } from '../../javascript/trivia.js'
import { outsideBrackets } from '../../javascript/unparsed.js'
import { identifierAt } from '../../javascript/words.js'
import type { Source } from '../../source/source.js'
import type { TreeNode } from '../tree/kinds.js'
import { Offset } from '../tree/place.js'
import type { Positions } from '../tree/positions.js'
import type { SourceComment } from './comment.js'

const BEFORE_FUNCTION = /^(const|declare|default|export|let|var)$/
const BEFORE_VARIABLE = /\b(const|let|var)$/

export class TieIndex {
  readonly source: Source | undefined
  readonly positions: Positions
  readonly byStart = new Map<number, SourceComment[]>()
  /** Comments in one gap share their answer, which takes a pass over the gap to find. */
  readonly #starts = new Map<SourceComment, readonly number[]>()
  #last: SourceComment | undefined

  constructor(source: Source | undefined, positions: Positions, comments: readonly SourceComment[]) {
    this.source = source
    this.positions = positions
    for (const comment of comments) if (comment.isTied) this.add(comment)
  }

  add(comment: SourceComment): void {
    const last = this.#last
    const isAlike = last?.codeAfter === comment.codeAfter && last.marks === comment.marks
    const starts = isAlike ? this.startsOf(last) : startsAfter(comment)
    this.#starts.set(comment, starts)
    this.#last = comment
    for (const start of starts) {
      const others = this.byStart.get(start)
      if (others) others.push(comment)
      else this.byStart.set(start, [comment])
    }
  }

  startsOf(comment: SourceComment): readonly number[] {
    return this.#starts.get(comment) ?? []
  }
}

/** Right after the comment, or after a `(`. A marked function may also come after an `export` or a `const f =`. */
function startsAfter({ text, codeBefore, codeAfter, marks }: SourceComment): number[] {
  if (text === undefined) return [codeAfter]
  let at = skipSpace(text, codeAfter)
  // The parentheses of arguments or of a condition are not those of the node in them.
  if (text[at] === '(' && !expectsOperand(text, codeBefore) && !/[+>-]/.test(text[codeBefore - 1])) return [at]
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
  const at = outsideBrackets(
    text,
    from,
    text.length,
    (i) => text[i] === ';' || (text[i] === '=' && text[i + 1] !== '>'),
  )
  return text[at] === '=' ? skipSpace(text, at + 1) : text.length
}

/** If `node` is the first argument of a call or an `import()`, where the source's first argument starts. */
export function firstArgumentStart(node: TreeNode, parent: TreeNode | undefined, positions: Positions): number {
  const {
    source,
    callee,
    arguments: list,
  } = (parent ?? {}) as { source?: TreeNode; callee?: TreeNode; arguments?: TreeNode[] }
  const isImport = parent?.type === 'ImportExpression'
  const { text } = positions
  if (text === undefined || node !== (isImport ? source : list?.[0])) return Offset.Unknown
  const from = isImport ? positions.startOf(parent) : positions.endOf(callee ?? {})
  return from === Offset.Unknown ? from : skipTo(text, isImport ? from + 'import'.length : from, text.length)
}
