// A snippet that was parsed on its own has offsets in another text, and counts as built.
//
// A node that a transform has renamed, or to which it has copied a place, still starts and ends where tokens of the
// source do. So a node is taken for a snippet's only if it, or a part of it, does not.

import { isAsciiWord } from '../../javascript/characters.js'
import { skipSpace } from '../../javascript/trivia.js'
import { forEachChild, nodesBelow } from '../../source/children.js'
import { ownEndOf, ownStartOf, statedEndOf, statedStartOf } from '../../source/node.js'
import type { Source } from '../../source/source.js'
import type { Origins } from '../../writer/origins.js'
import type { TreeNode } from './kinds.js'

/** How many parts of a node are looked at. Source code shows itself by its first name. */
const MOST_PARTS = 64

/** No later offset is looked for in a header of comments, or each statement of a program would search it. */
const LONGEST_SNIPPET = 256

/** Nodes of these types start and end anywhere, not only where tokens do. */
const TEXT_TYPES = /^(TemplateElement|JSXText|JSXEmptyExpression|Hashbang|(Comment)?(Line|Block))$/

/** Past `hasOwnOffsets`, a node has both. */
const startOf = ownStartOf as (node: TreeNode) => number
const endOf = ownEndOf as (node: TreeNode) => number

/** Whether `node` is a snippet's. If so, it and its parts have no place for `origins` from now on. */
export function noteSnippet(node: TreeNode, origins: Origins): boolean {
  const { source } = origins
  if (origins.isSnippet(node)) return true
  if (source?.text === undefined || !hasOwnOffsets(node) || node.type === 'Program') return false
  if (!isStray(node, source)) return false
  // A transform may have put source code into the snippet.
  for (const pending = [node]; pending.length > 0; ) {
    const part = pending.pop() as TreeNode
    origins.addSnippet(part)
    for (const child of parsedChildrenOf(part)) {
      const isSourceCode = !isMisplaced(child, source) && evidenceIn(child, source) === Evidence.Source
      if (!isSourceCode && !origins.isSnippet(child)) pending.push(child)
    }
  }
  return true
}

/** False for a program that was parsed from another text than the source's, so that most of it would count as snippets. */
export function isParsedFrom(source: Source, program: TreeNode): boolean {
  if (!hasOwnOffsets(program) || endOf(program) === source.text?.length) return true
  if (evidenceIn(program, source) === Evidence.Source) return true
  const statements = parsedChildrenOf(program)
  // Where nodes have lines and columns, a byte order mark misplaces only those on the first line.
  const tolerated = source.text?.[0] === '\ufeff' ? 0 : statements.length / 2
  if (statements.filter((each) => isStray(each, source)).length <= tolerated) return true
  // The program may be a snippet itself, with the source's code put into it. One name in a hundred may fit by chance.
  const leaves = nodesBelow(program).filter((each) => hasOwnOffsets(each) && leafTextOf(each))
  return leaves.filter((each) => isSpelledIn(source, each)).length > leaves.length / 100
}

function isStray(node: TreeNode, source: Source): boolean {
  return isMisplaced(node, source) || (!isNamedInSource(node, source) && evidenceIn(node, source) === Evidence.Snippet)
}

const enum Evidence {
  None,
  Snippet,
  Source,
}

/** The fields that lead to a name soonest. */
type NameField = 'source' | 'local' | 'id' | 'object' | 'callee' | 'left' | 'expression'
type Named = TreeNode & { [Field in NameField]?: Named } & { declarations?: Named[]; params?: Named[] }

/** One look at a name that is easy to reach, such as an import's string or a callee, spares the walk of the node's parts. */
function isNamedInSource(node: Named, source: Source): boolean {
  for (let part = node, level = 0; level < MOST_PARTS; level++) {
    if (isSpelledIn(source, part)) return part === node || !isMisplaced(part, source)
    const child = part.source ?? part.local ?? part.id ?? part.object ?? part.callee ?? part.left
    const next = child ?? (part.declarations ?? part.params)?.[0] ?? part.expression
    if (typeof next !== 'object' || next === null || !isPartOf(part, next)) break
    part = next
  }
  return false
}

/** One name or literal that the source has at its place outweighs any part that is misplaced. */
function evidenceIn(root: TreeNode, source: Source): Evidence {
  let evidence = Evidence.None
  const pending = [root]
  for (let count = 0; count < MOST_PARTS && pending.length > 0; count++) {
    const node = pending.pop() as TreeNode
    if (isMisplaced(node, source)) evidence = Evidence.Snippet
    else if (isSpelledIn(source, node)) return Evidence.Source
    for (const part of parsedChildrenOf(node).reverse()) pending.push(part)
  }
  return evidence
}

function parsedChildrenOf(node: TreeNode): TreeNode[] {
  const parts: TreeNode[] = []
  forEachChild(node, (child) => isPartOf(node, child) && parts.push(child))
  return parts
}

/** Whether `child` may have been parsed with `node`, as its offsets lie within those of `node`. */
function isPartOf(node: TreeNode, child: TreeNode): boolean {
  return hasOwnOffsets(child) && startOf(child) >= startOf(node) && endOf(child) <= endOf(node)
}

/** A node that names its source is taken at its word. */
function hasOwnOffsets(node: TreeNode): boolean {
  return ownStartOf(node) != null && ownEndOf(node) != null && !node.loc?.source && !node.loc?.filename
}

/** The text of a name or literal that is as long as its parser found it. */
function leafTextOf(node: TreeNode): string | undefined {
  const text = node.name ?? node.raw
  return typeof text === 'string' && text.length === endOf(node) - startOf(node) ? text : undefined
}

function isSpelledIn({ text }: Source, node: TreeNode): boolean {
  const leafText = leafTextOf(node)
  return leafText !== undefined && text?.startsWith(leafText, startOf(node)) === true
}

/** A `loc` that was copied to a snippet's node says where that node comes from, so both must be wrong. */
function isMisplaced(node: TreeNode, source: Source): boolean {
  const text = source.text as string
  if (fitsTokens(node, text, startOf(node), endOf(node))) return false
  if (!node.loc?.start) return true
  const start = statedStartOf(node, source) ?? -1
  return start < 0 || !fitsTokens(node, text, start, statedEndOf(node, source, start) ?? start)
}

function fitsTokens(node: TreeNode, text: string, start: number, end: number): boolean {
  if (end < 0 || end > text.length) return false
  const spelling = leafTextOf(node)
  const isAstray =
    isWithinWord(text, start) ||
    isWithinWord(text, end) ||
    isInFirstComment(text, start) ||
    (spelling && !text.startsWith(spelling, start) && /\s/.test(text[start] + text[end - 1]))
  return !isAstray || TEXT_TYPES.test(node.type)
}

function isWithinWord(text: string, at: number): boolean {
  return at > 0 && at < text.length && isAsciiWord(text.charCodeAt(at - 1)) && isAsciiWord(text.charCodeAt(at))
}

/** The offsets of a snippet are small, so in most files they fall into a header of comments. */
function isInFirstComment(text: string, at: number): boolean {
  return text[0] === '/' && at < LONGEST_SNIPPET && at < skipSpace(text.slice(0, at + 2), 0)
}
