// The children of a node, found by looking at its fields, so that any parser's tree and any node type will do.

import { isObject } from './errors.js'
import type { Located } from './node.js'

export interface TypedNode extends Located {
  type: string
}

export function isNode(value: unknown): value is TypedNode {
  return isObject(value) && typeof value.type === 'string'
}

/**
 * Fields with objects that are no children: places, comments, tokens, and recast's link to the tree as it was parsed.
 */
const OTHER_FIELDS = `loc range extra original tokens errors hashbang interpreter comments leadingComments
  trailingComments innerComments annotations invalidAnnotations _rollupAnnotations _rollupRemoved`

/**
 * A class's getters are not enumerable, and may lead anywhere. Only those with the name of a child in ESTree are read.
 */
const CHILD_GETTERS = `alternate argument arguments attributes block body callee cases children closingElement
  closingFragment consequent constraint declaration declarations decorators discriminant elements elementType
  elementTypes exported expression expressions finalizer handler id implements imported init initializer key label left
  literal local members meta name namespace object openingElement openingFragment options param parameter params
  properties property quasi quasis returnType right source specifiers superClass tag test typeAnnotation typeArguments
  typeName typeParameters types update value`

/** The answers of `isOtherField` so far. A parser has few names of fields. */
const otherFields = /* @__PURE__ */ new Map<string, boolean>()
const gettersByPrototype = /* @__PURE__ */ new WeakMap<object, string[]>()
const NO_GETTERS: readonly string[] = []

/**
 * Visits each child of `node`, in the order of its fields, which need not be that of the source. A child is the value
 * of a field, or an item of an array there, that passes `isChild`: by default any object with a `type`. Getters on the
 * prototype count as fields, since the lazy nodes of Rollup 5 make their children on demand.
 */
export function forEachChild<Child = TypedNode>(
  node: object,
  visit: (child: Child, field: string) => void,
  isChild = isNode as (value: unknown) => boolean,
): void {
  const fields = node as Record<string, unknown>
  for (const field in fields) {
    const value = fields[field]
    if (isObject(value) && !isOtherField(field)) visitField(value, field, visit, isChild)
  }
  for (const field of childGettersOf(Object.getPrototypeOf(node))) {
    if (!Object.hasOwn(node, field)) visitField(fields[field], field, visit, isChild)
  }
}

/**
 * `root` and the nodes below it, level by level, and each once. Only the first `most` have their children read, and
 * only those that are not `isClosed`.
 */
export function nodesBelow<Node extends object>(
  root: Node,
  most = Infinity,
  isClosed?: (node: Node) => boolean,
): Node[] {
  const found = new Set([root])
  const add = (child: Node): unknown => found.add(child)
  let count = 0
  // A set's iterator also visits what is added on the way.
  for (const node of found) {
    if (count++ === most) break
    if (!isClosed?.(node)) forEachChild(node, add)
  }
  return [...found]
}

function visitField<Child>(
  value: unknown,
  field: string,
  visit: (child: Child, field: string) => void,
  isChild: (value: unknown) => boolean,
): void {
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i++) if (isChild(value[i])) visit(value[i], field)
  } else if (isChild(value)) visit(value as Child, field)
}

function isOtherField(field: string): boolean {
  let isOther = otherFields.get(field)
  if (isOther === undefined) {
    isOther = /parent/i.test(field) || isIn(OTHER_FIELDS, field)
    otherFields.set(field, isOther)
  }
  return isOther
}

/** The getters for children that `for…in` does not list, on a prototype and those above it. */
function childGettersOf(prototype: object | null): readonly string[] {
  if (prototype === Object.prototype || prototype === null) return NO_GETTERS
  let getters = gettersByPrototype.get(prototype)
  if (!getters) {
    const own = Object.getOwnPropertyDescriptors(prototype)
    getters = [
      ...Object.keys(own).filter((name) => own[name].get && !own[name].enumerable && isIn(CHILD_GETTERS, name)),
      ...childGettersOf(Object.getPrototypeOf(prototype)).filter((name) => !Object.hasOwn(own, name)),
    ]
    gettersByPrototype.set(prototype, getters)
  }
  return getters
}

function isIn(words: string, word: string): boolean {
  return words.split(/\s+/).includes(word)
}
