// Which code of its sources a tree holds, and so which of their comments are its to print.

import { Leads } from '../../javascript/leads.js'
import { ScannedText } from '../../javascript/scanned-text.js'
import type { TextRange } from '../../javascript/trivia.js'
import { forEachChild, nodesBelow } from '../../source/children.js'
import { groupBy } from '../../source/groups.js'
import { firstIndex, indexFrom } from '../../source/search.js'
import type { Source } from '../../source/source.js'
import { Fragment } from '../../writer/fragment.js'
import type { Origins } from '../../writer/origins.js'
import type { WriterParts } from '../../writer/port.js'
import type { TreeNode } from '../tree/kinds.js'
import { isBuilt } from '../tree/place.js'
import { Positions } from '../tree/positions.js'
import type { SourceComment } from './comment.js'
import { codeOf, isSlice } from './slices.js'

/** Kept with the source, as each edit of a file may print a node. */
const leadsOf = (source: Source): Leads => new Leads(source, new ScannedText(source.text as string, source.name))

export class Scope {
  readonly root: TreeNode
  /** The tree is the value of an edit of its own source, so the comments around its code are still in the kept text. */
  readonly isInEdit: boolean
  readonly #origins: Origins
  readonly #editedText: string | undefined
  #tops: Map<Source | undefined, TreeNode[]> | undefined
  #nodes: Map<Source | undefined, TreeNode[]> | undefined
  readonly #targets = new Map<Source, TextRange[]>()

  constructor(root: TreeNode, { origins, reading }: WriterParts) {
    this.root = root
    this.#origins = origins
    this.#editedText = reading.sliceDetail && reading.source?.text
    this.isInEdit = this.#isEdited(this.sourceOf(root))
  }

  /** Whether the tree stands for whole files, with the comments between their statements. */
  get isProgram(): boolean {
    return this.root.type === 'Program' && !this.isInEdit
  }

  sourceOf({ loc }: TreeNode): Source | undefined {
    return this.#origins.sourceIn(loc)
  }

  /** The located nodes of a source. One walk of the tree serves all sources. */
  nodesIn(source: Source | undefined): readonly TreeNode[] {
    return this.#allNodes.get(source) ?? []
  }

  get sources(): Iterable<Source | undefined> {
    return this.#allNodes.keys()
  }

  /** The nodes of a source that no located node but a program holds, in the order of the tree. */
  topsIn(source: Source | undefined): readonly TreeNode[] {
    const { root } = this
    this.#tops ??= this.#bySource(this.#isCode(root) ? [root] : this.#locatedBelow(root))
    return this.#tops.get(source) ?? []
  }

  childrenIn(node: TreeNode, source: Source | undefined): TreeNode[] {
    return this.#locatedBelow(node).filter((child) => this.sourceOf(child) === source)
  }

  /** At least those of `comments` that the tree may hold. A statement of a long file need not look at them all. */
  within(comments: readonly SourceComment[], source: Source): readonly SourceComment[] {
    const tops = this.isProgram || comments.length === 0 ? [] : this.topsIn(source)
    if (tops.length !== 1) return comments
    const positions = new Positions(source)
    return comments.slice(
      indexFrom(comments, positions.firstOf(tops[0])),
      indexFrom(comments, positions.endOf(tops[0])),
    )
  }

  /** Whether a comment at `offset` is still in the text that an edit keeps: no node of the edit's value has it. */
  isKept(source: Source | undefined, offset: number): boolean {
    if (!source || !this.#isEdited(source)) return false
    const targets = this.#targets.get(source) ?? targetsOf(this.topsIn(source), source)
    this.#targets.set(source, targets)
    const last = targets[firstIndex(targets.length, (index) => targets[index].start > offset) - 1]
    return !(last?.end > offset)
  }

  #isEdited(source: Source | undefined): boolean {
    return this.#editedText !== undefined && source?.text === this.#editedText
  }

  get #allNodes(): Map<Source | undefined, TreeNode[]> {
    this.#nodes ??= this.#bySource(
      nodesBelow(this.root, Infinity, (node) => node instanceof Fragment)
        .flatMap(codeOf)
        .filter((node) => this.#isCode(node)),
    )
    return this.#nodes
  }

  /** Parsers disagree on where a program starts and ends. */
  #isCode(node: TreeNode): boolean {
    return !isBuilt(node) && (node.type !== 'Program' || this.isInEdit)
  }

  /** The nearest located nodes, through any built ones. */
  #locatedBelow(parent: TreeNode): TreeNode[] {
    const found: TreeNode[] = []
    const seen = new Set<TreeNode>()
    for (const open = [parent]; open.length > 0; ) {
      const node = open.pop() as TreeNode
      if (seen.has(node)) continue
      seen.add(node)
      if (node instanceof Fragment) for (const slice of codeOf(node).filter(isSlice)) found.push(slice)
      else if (node !== parent && this.#isCode(node)) found.push(node)
      else {
        const children: TreeNode[] = []
        forEachChild(node, (child) => children.push(child))
        while (children.length > 0) open.push(children.pop() as TreeNode)
      }
    }
    return found
  }

  #bySource(nodes: readonly TreeNode[]): Map<Source | undefined, TreeNode[]> {
    return groupBy(nodes, (node) => this.sourceOf(node))
  }
}

/** The stretches that an editor would take these nodes for, each with the annotation that marks its start. */
function targetsOf(nodes: readonly TreeNode[], source: Source): TextRange[] {
  const leads = source.memo(leadsOf)
  const positions = new Positions(source)
  const targets = nodes.map((node) => {
    const end = positions.endOf(node)
    return { start: leads.startOf(node, positions.startOf(node), end), end }
  })
  return targets.sort((a, b) => a.start - b.start)
}
