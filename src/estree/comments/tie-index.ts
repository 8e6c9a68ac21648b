// The tied comments of a source, by the offsets at which their nodes may start.

import { isImportHint } from '../../javascript/comment-kinds.js'
import { startsAfter } from '../../javascript/marked-code.js'
import { addTo } from '../../source/groups.js'
import type { Source } from '../../source/source.js'
import type { Positions } from '../tree/positions.js'
import type { Annotation } from './annotated-code.js'
import type { SourceComment } from './comment.js'

export class TieIndex {
  readonly source: Source | undefined
  readonly positions: Positions
  readonly byStart = new Map<number, Annotation[]>()
  /** A built node gets such a hint, if it takes the place of the argument that had it. */
  hasImportHint = false
  #last: Annotation | undefined

  constructor(source: Source | undefined, positions: Positions, comments: readonly SourceComment[]) {
    this.source = source
    this.positions = positions
    for (const comment of comments) if (comment.isTied) this.add(comment)
  }

  add(comment: SourceComment): void {
    this.hasImportHint ||= isImportHint(comment.value)
    const last = this.#last
    // Comments in one gap share their starts, which take a pass over the gap to find.
    const isAlike = last?.comment.codeAfter === comment.codeAfter && last.comment.marks === comment.marks
    this.#last = { comment, positions: this.positions, starts: isAlike ? last.starts : startsAfter(comment) }
    for (const start of this.#last.starts) addTo(this.byStart, start, this.#last)
  }
}
