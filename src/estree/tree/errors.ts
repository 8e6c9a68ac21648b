// The errors for a tree that cannot be printed.

import { isNode, nodesBelow } from '../../source/children.js'
import { describe, isOverflow } from '../../source/errors.js'
import { ownStartOf, sourceNameOf } from '../../source/node.js'
import type { Origins } from '../../writer/origins.js'
import type { NodeFunction, Verbs } from '../printer/verbs.js'
import { DEEPEST, type TreeNode } from './kinds.js'
import { REQUIRED } from './required-fields.js'

export type Cause = string | false | null | undefined

/** Written as a method, so that a function for one type of node can stand in a table of all types. */
export type FindCause = { find(p: Verbs, node: TreeNode): Cause }['find']

const LISTS =
  /^(arguments|attributes|cases|children|declarations|decorators|elements|elementTypes|expressions|extends|implements|members|parameters|params|properties|quasis|specifiers|types)$/
const STATEMENT_LISTS = /(^Program|Block\w*|Body)\.body$|^SwitchCase\.consequent$/
const CHILDREN =
  /^(alternate|argument|block|body|callee|consequent|declaration|discriminant|expression|finalizer|handler|id|init|key|label|left|local|object|param|property|right|source|superClass|tag|test|update)$/

/** How many nodes have their children searched for the cause of a failure. */
const NEARBY = 64

/** An error that names its cause already, so `explain` leaves it alone. */
class TreeError extends TypeError {}

/** Babel's own types, which its options turn into those of ESTree. */
const BABEL_TYPES =
  /^((BigInt|Boolean|Null|Numeric|RegExp|String)Literal|Directive|PrivateName|(Object|Class(Private|Accessor)?)(Method|Property)|Optional\w+Expression)$/

/** A handler is all that is missing. A caller that takes none can give other advice for the `finding`. */
export class NoHandlerError extends TypeError {
  readonly #finding: string

  constructor(finding: string, cure: string) {
    super(`${finding}: ${cure}`)
    this.#finding = finding
  }

  get finding(): string {
    return this.#finding
  }
}

export function unknownType({ language, origins }: Pick<Verbs, 'language' | 'origins'>, node: TreeNode): never {
  const finding = `unknown node type ${describe(node.type)}${where(node, origins)}`
  const handler = `pass a handler for it in the ${language.option} option`
  const isOfOtherEntry = !language.types && /^(JSX|TS|Decorator|AccessorProperty|Parenthesized)/.test(node.type)
  const cure = isOfOtherEntry ? `${handler}, or print it with mapwright/estree` : handler
  if (!BABEL_TYPES.test(node.type)) throw new NoHandlerError(finding, cure)
  const plugin = "give Babel's parser the plugin ['estree', { classFeatures: true }]"
  throw new TypeError(`${finding}: ${language.changes ? plugin : `${plugin}, or ${handler}`}`)
}

/** For a missing field, or fields that no code can have together. `cause` goes on from the node as its subject. */
export function refuse({ origins }: Pick<Verbs, 'origins'>, node: TreeNode, cause: string): never {
  throw new TreeError(`the ${node.type}${where(node, origins)} ${cause}`)
}

/** A node's function that first refuses the node if `find` returns a cause. */
export function refusing(find: FindCause, print: NodeFunction): NodeFunction {
  return (p, node) => {
    const cause = find(p, node)
    if (cause) refuse(p, node, cause)
    print(p, node)
  }
}

/** The text of a name or literal, which a builder may have given as a number. */
export function textOf(value: unknown, node: TreeNode, origins: Origins): string {
  if (typeof value === 'string') return value
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') return `${value}`
  refuse({ origins }, node, node.type === 'Literal' ? 'has no value' : 'has no name')
}

/** Names what is wrong with `node`, if anything is. Looking only after a failure keeps checks off the path of good trees. */
export function explain(error: unknown, node: TreeNode, origins: Origins): unknown {
  if (!(error instanceof TypeError) || error instanceof TreeError) return error
  // A function also looks into the children of its node. The engine's own words show that it stumbled on one.
  const isEngines = /undefined|null|not (iterable|a function)/.test(error.message)
  for (const each of isEngines ? nodesBelow(node, NEARBY) : [node]) {
    const flaw = missingFieldIn(each) ?? (isEngines ? wrongChildIn(each) : undefined)
    if (flaw) return new TreeError(`the ${each.type}${where(each, origins)} ${flaw}`, { cause: error })
  }
  return error
}

function missingFieldIn(node: TreeNode): string | undefined {
  const field = REQUIRED[node.type]?.split?.(' ').find((name) => Reflect.get(node, name) == null)
  return field && `has no ${field}`
}

/** A list that is none, or a child that is no node. Only an array literal may have holes. */
function wrongChildIn(node: TreeNode): string | undefined {
  for (const [field, value] of Object.entries(node)) {
    const isList = LISTS.test(field) || STATEMENT_LISTS.test(`${node.type}.${field}`)
    if (isList && value != null && !Array.isArray(value))
      return `has ${describe(value)} as its ${field}, which is no list`
    if (value == null || typeof value === 'boolean' || !(isList || CHILDREN.test(field))) continue
    const items: unknown[] = Array.isArray(value) && isList ? Array.from(value) : [value]
    const index = items.findIndex((item) => !isNode(item) && !(item == null && field === 'elements'))
    if (index >= 0) return `has ${describe(items[index])} in its ${field}, which is no node`
  }
}

/** Only handlers can overflow the stack. In a shallow tree it is one that calls itself, and the tree is not the cause. */
export function explainOverflow(error: unknown, deepestPath: readonly TreeNode[], origins: Origins): unknown {
  if (!isOverflow(error) || deepestPath.length < 200) return error
  return cycleIn(deepestPath, origins) ?? tooDeep(`${deepestPath.length} or more, with a handler on the stack at each`)
}

/** Throws if the nodes that are being printed, outermost first, repeat or are too many. */
export function expectFinite(path: readonly TreeNode[], origins: Origins): void {
  const levels = path.filter(({ type }) => type !== 'BinaryExpression' && type !== 'LogicalExpression').length
  const error = cycleIn(path, origins) ?? (levels > DEEPEST ? tooDeep(`more than ${DEEPEST}`) : undefined)
  if (error) throw error
}

export function tooDeep(levels: string): RangeError {
  return new RangeError(`the tree is too deep: its levels are ${levels}`)
}

/** A handler may print its node inside a wrapper of its own, so it takes a third visit to show a cycle. */
function cycleIn(path: readonly TreeNode[], origins: Origins): RangeError | undefined {
  const visits = new Map<TreeNode, number>()
  for (const node of path) {
    const count = (visits.get(node) ?? 0) + 1
    if (count === 3) return new RangeError(`the tree is cyclic: a ${node.type}${where(node, origins)} contains itself`)
    visits.set(node, count)
  }
}

function where(node: TreeNode, origins: Origins): string {
  const { loc } = node
  const source = origins.source
  const offset = ownStartOf(node) ?? -1
  const isInText = offset >= 0 && offset <= (source?.text?.length ?? -1)
  const position = loc?.start ?? (isInText ? source?.positionAt(offset) : undefined)
  const name = sourceNameOf(loc) ?? source?.name
  if (position) return ` at ${name ? `${name}:` : ''}${position.line}:${position.column}`
  return offset >= 0 ? ` at offset ${offset}` : ''
}

/** A promise shows that the handler will write later, when the printing has moved on. */
export function expectSynchronous(result: unknown, { type }: TreeNode): void {
  if (typeof (result as PromiseLike<unknown> | undefined)?.then !== 'function') return
  // The handler may yet fail, as the printing has ended. That must not end the process too.
  Promise.resolve(result).catch(() => {})
  throw new TreeError(`the handler for ${type} must be synchronous, but it returned a promise`)
}
