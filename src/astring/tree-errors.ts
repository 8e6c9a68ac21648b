// Explains a failure in terms of the tree. Looking only after it has failed keeps checks off the path of good trees.

import { describe } from '../source/errors.js'
import type { Source } from '../source/source.js'
import { childrenOf, parentsIn, type TreeNode } from './tree.js'

/** astring prints these from their parent's handler. */
const WITHOUT_HANDLER = ['SwitchCase', 'CatchClause']

/** The fields that a handler cannot do without, and the types that have each. */
const REQUIRED: Record<string, RegExp> = {
  argument: /^(Unary|Update|Await)Expression|^(Rest|Spread)Element|^Throw/,
  body: /^(Program|Function|Arrow|Class[DE]|Catch|For|While|DoWhile|With|Labeled)/,
  block: /^Try/,
  callee: /^(Call|New)Expression/,
  cases: /^SwitchStatement/,
  consequent: /^(If|Conditional|SwitchCase)/,
  declarations: /^VariableDeclaration/,
  elements: /^Array/,
  expression: /^(ExpressionStatement|Chain)/,
  id: /^VariableDeclarator/,
  key: /^(Property|MethodDefinition)/,
  kind: /^(Property|MethodDefinition)$/,
  left: /^(Binary|Logical|Assignment|For[IO])/,
  name: /^Identifier/,
  object: /^(Member|With)/,
  properties: /^Object(Expression|Pattern)/,
  property: /^(Member|Meta)/,
  right: /^(Binary|Logical|Assignment|For[IO])/,
  test: /^(If|Conditional|While|DoWhile)/,
  value: /^(Property|MethodDefinition|TemplateElement)$/,
}

/** Returns `error` itself if the tree is not to blame. */
export function explain(error: unknown, root: TreeNode, generator: object, source: Source | undefined): unknown {
  if (!(error instanceof Error)) return error
  const options = { cause: error }

  if (error instanceof TypeError && /is not a function/.test(error.message)) {
    for (const node of parentsIn(root).keys()) {
      if (typeof Reflect.get(generator, node.type) === 'function' || WITHOUT_HANDLER.includes(node.type)) continue
      const cure = 'pass a handler for it in the generator option'
      return new TypeError(`unknown node type ${describe(node.type)}${where(node, source)}: ${cure}`, options)
    }
  }

  if (error instanceof TypeError && /undefined|null/.test(error.message) && !error.message.includes('source option')) {
    for (const node of parentsIn(root).keys()) {
      const field = Object.keys(REQUIRED).find(
        (name) => REQUIRED[name].test(node.type) && Reflect.get(node, name) == null,
      )
      if (field) return new TypeError(`the ${node.type}${where(node, source)} has no ${field}`, options)
    }
  }

  const isOverflow = /call stack|too much recursion/i.test(error.message)
  if (isOverflow || error instanceof RangeError) {
    const { cycle, depth } = measure(root)
    if (cycle)
      return new RangeError(`the tree is cyclic: a ${cycle.type}${where(cycle, source)} contains itself`, options)
    // In a shallow tree, it is a custom handler that calls itself.
    if (isOverflow && depth > 200) {
      return new RangeError(`the tree is too deep for the call stack: it nests ${depth} levels`, options)
    }
  }
  return error
}

function where({ loc, start, range }: TreeNode, source: Source | undefined): string {
  const offset = start ?? range?.[0] ?? -1
  const isInText = offset >= 0 && offset <= (source?.text?.length ?? -1)
  const position = loc?.start ?? (isInText ? source?.positionAt(offset) : undefined)
  const name = loc?.source ?? source?.name
  if (position) return ` at ${name ? `${name}:` : ''}${position.line}:${position.column}`
  return offset >= 0 ? ` at offset ${offset}` : ''
}

function measure(root: TreeNode): { cycle?: TreeNode; depth: number } {
  const isOnPath = new Map([[root, true]])
  const path = [{ node: root, rest: childrenOf(root) }]
  let depth = 1
  while (path.length > 0) {
    const top = path[path.length - 1]
    const child = top.rest.pop()
    if (!child) {
      isOnPath.set(top.node, false)
      path.pop()
    } else if (isOnPath.get(child)) return { cycle: child, depth }
    else if (!isOnPath.has(child)) {
      isOnPath.set(child, true)
      depth = Math.max(depth, path.push({ node: child, rest: childrenOf(child) }))
    }
  }
  return { depth }
}
