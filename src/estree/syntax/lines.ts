// Statements and members on lines of their own, with the comments that are attached to them as `comments`.

import type { Verbs } from '../printer/verbs.js'
import type { TreeNode } from '../tree/kinds.js'
import type { Comment } from '../tree/parser-comment.js'
import { expectList } from './lists.js'

type Field = 'comments' | 'trailingComments'

export function hasComments(p: Verbs, node: TreeNode, field: Field): boolean {
  return p.hasCommentLines && Reflect.get(node, field) != null
}

/** Starts a line with `node`, `level` further in than the block. */
export function line(p: Verbs, node: TreeNode, level: number): void {
  if (p.hasCommentLines) commentLines(p, node, 'comments', level)
  p.margin(level)
  p.node(node)
}

/** The braces that end `node`, with a line for each member. */
export function memberLines(p: Verbs, node: TreeNode, members: TreeNode[], separator?: string): void {
  p.indent(1)
  p.token('{')
  if (expectList(members).length > 0 || hasComments(p, node, 'comments') || hasComments(p, node, 'trailingComments')) {
    p.lineEnd()
    commentLines(p, node, 'comments', 1)
    for (let i = 0; i < members.length; i++) {
      line(p, members[i], 1)
      if (separator && i < members.length - 1) p.text(separator)
      p.lineEnd()
    }
    commentLines(p, node, 'trailingComments', 1)
    p.margin(0)
  }
  p.closer('}')
  p.dedent()
}

export function commentLines(p: Verbs, node: TreeNode, field: Field, level: number): void {
  if (!hasComments(p, node, field)) return
  for (const comment of Reflect.get(node, field) as Comment[]) {
    p.margin(level)
    if (comment.type.startsWith('L')) lineComment(p, comment)
    else blockComment(p, comment, level)
  }
}

/** A line comment ends in LF whatever `lineEnd` is. Tools look for `//!`, `//#`, `//@` and `///` with no blank between. */
function lineComment(p: Verbs, comment: Comment): void {
  const { value } = comment
  p.leaf(/^[!#@/]/.test(value) ? `//${value}\n` : `// ${value.trim()}\n`, comment)
}

function blockComment(p: Verbs, { value }: Comment, level: number): void {
  p.filler('/*')
  value.split('\n').forEach((text, index) => {
    if (index > 0) {
      p.lineEnd()
      p.margin(level)
    }
    p.filler(text.trim())
  })
  p.filler('*/')
  p.lineEnd()
}
