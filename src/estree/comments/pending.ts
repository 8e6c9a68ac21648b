// The comments whose place the printing has passed, and that are not written yet.

import type { SourceComment } from './comment.js'

export class PendingComments {
  private readonly comments: SourceComment[] = []
  /** In the order in which they will be written. */
  readonly list: readonly SourceComment[] = this.comments

  add(comment: SourceComment): void {
    this.comments.push(comment)
  }

  /** Adds a comment out of its turn, ahead of those that stood after it and before `limit` in its source. */
  insert(comment: SourceComment, limit = Infinity): void {
    const { comments } = this
    const isLater = ({ text, start }: SourceComment): boolean =>
      text === comment.text && start > comment.start && start < limit
    comments.splice(comments.findLastIndex((other) => !isLater(other)) + 1, 0, comment)
  }

  /** Takes comments off the front, for as long as `write` returns that it has written them. */
  writeWhile(write: (comment: SourceComment) => boolean): void {
    const { comments } = this
    let count = 0
    while (count < comments.length && write(comments[count])) count++
    if (count > 0) comments.splice(0, count)
  }

  /** Puts what `review` returns in the place of each comment. Undefined drops it. */
  revise(review: (comment: SourceComment) => SourceComment | undefined): void {
    if (this.comments.length === 0) return
    for (const comment of this.comments.splice(0)) {
      const kept = review(comment)
      if (kept) this.add(kept)
    }
  }
}
