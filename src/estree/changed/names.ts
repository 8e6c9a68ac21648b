// Names that are no identifiers, and keys that are no names.

import type * as ES from '@oxc-project/types'
import { identifierAt } from '../../javascript/words.js'
import type { Verbs } from '../printer/verbs.js'
import { literalText } from '../syntax/literals.js'
import { isKnownExpression, leftmost } from '../syntax/parentheses.js'
import { refuse } from '../tree/errors.js'
import type { TreeNode } from '../tree/kinds.js'
import { isBuilt } from '../tree/place.js'

const { charCodeAt } = String.prototype

export const enum NameRole {
  /** The node is the root, or part of a type or of a node that a handler prints. */
  Unknown,
  Binding,
  Reference,
  /** The name is declared or assigned to, and may be a path. */
  Target,
  /** Of a property, an import or an export, where a string can stand too. */
  Key,
}

/** Reserved in all code, and no expression or callee either, as `this` and `typeof` are. */
const KEYWORDS =
  'break case catch class const continue debugger default do else enum export extends finally for function if in ' +
  'instanceof return switch throw try var while with'
const RESERVED = new Set(`${KEYWORDS} delete false import new null super this true typeof void`.split(' '))
const STRAY_KEYWORDS = new Set(KEYWORDS.split(' '))

/** Generators put code into names, as in `a.b` and `void 0`. This matches only a name that is misspelled: `a-b`, `1st`. */
const BAD_REFERENCE = /^(?!(await|delete|new|typeof|void|yield) |.* (as|in|instanceof) |\d+n$)([\w$]+([- ][\w$]+)*)?$/
/** Generators write a key with its own quotes, brackets or `#`. */
const WRITTEN_KEY = /^(".*"|'.*'|\[.+\]|#[\w$]+|0|[1-9]\d{0,14})$/

const HASH_MASK = 4095
/** For each ASCII character, 2 if it can start a name, and 1 if it can only go on with one. */
const WEIGHTS = Uint8Array.from({ length: 128 }, (_, unit) => {
  const character = String.fromCharCode(unit)
  return /\d/.test(character) ? 1 : 2 * +/[\w$]/.test(character)
})
const MAY_BE_RESERVED = new Uint8Array(HASH_MASK + 1)
for (const word of RESERVED) {
  MAY_BE_RESERVED[[...word].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) & HASH_MASK, 0)] = 1
}

/** True of nearly all ASCII names that are valid anywhere, and of no other. It is tuned, since every name passes here. */
export function isPlainName(name: string): boolean {
  const { length } = name
  let hash = 0
  for (let i = 0, least = 2; i < length; i++, least = 1) {
    const unit = charCodeAt.call(name, i)
    if (unit > 127 || WEIGHTS[unit] < least) return false
    hash = (hash * 31 + unit) & HASH_MASK
  }
  return length > 0 && MAY_BE_RESERVED[hash] === 0
}

export function isIdentifier(name: string): boolean {
  return isPlainName(name) || RESERVED.has(name) || identifierAt(name, 0) === name
}

/** The text of a name, or of a string in the place of one. */
export function nameText(p: Verbs, node: ES.ModuleExportName | ES.BindingIdentifier, parent?: TreeNode): string {
  const { type, name } = node as TreeNode
  if (type !== 'Literal' && (typeof name !== 'string' || isPlainName(name))) return name as string
  const owner = parent ?? p.parentOf(node)
  const role = roleOf(p, node, owner)
  if (typeof name !== 'string') {
    if (role === NameRole.Binding || role === NameRole.Reference) refuse(p, node, 'stands where only a name can')
    return literalText(p, node)
  }
  if (role === NameRole.Key) {
    const isBare =
      owner?.type === 'MemberExpression' ? followsDot(node, name) : isIdentifier(name) || WRITTEN_KEY.test(name)
    return isBare ? name : JSON.stringify(name)
  }
  // TypeScript has a parameter `this`, and generators write patterns and types into a binding's name.
  const isReserved = role === NameRole.Binding ? RESERVED.has(name) && name !== 'this' : STRAY_KEYWORDS.has(name)
  if (isReserved && role !== NameRole.Unknown) refuse(p, node, `is named "${name}", which is a reserved word`)
  if (isIdentifier(name) || role === NameRole.Unknown) return name
  const isBad =
    role === NameRole.Binding
      ? !/^(\.\.\.|[[{]|\* as )|[:=,<]/.test(name)
      : BAD_REFERENCE.test(name) && (name === '' || Number.isNaN(+name))
  return isBad ? refuse(p, node, `is named ${JSON.stringify(name)}, which is no identifier`) : name
}

/** Whether a member's property is in brackets, whatever `computed` says. */
export function bracketsProperty(p: Verbs, member: ES.MemberExpression): boolean {
  const { property, computed } = member
  const { type } = property
  if (type === 'PrivateIdentifier' || computed) return type !== 'PrivateIdentifier'
  if (type !== 'Identifier') return isKnownExpression(p, property) && !continuesPath(p, member)
  const { name } = property
  return typeof name === 'string' && !isPlainName(name) && !followsDot(property, name)
}

/** Whether a key is in brackets, whatever `computed` says. */
export function bracketsKey(p: Verbs, key: TreeNode, computed: boolean): boolean {
  const { type } = key
  if (type === 'PrivateIdentifier') return false
  if (computed || type === 'Identifier') return computed
  // Generators build a computed key as an array of one element, whose brackets serve.
  if (type === 'ArrayExpression' && isBuilt(key) && (key as ES.ArrayExpression).elements?.length === 1) return false
  return type === 'Literal' ? '-+(/'.includes(literalText(p, key)?.[0]) : isKnownExpression(p, key)
}

/** What a name is to its parent. */
export function roleOf(p: Verbs, node: TreeNode, parent = p.parentOf(node)): NameRole {
  if (!parent) return NameRole.Unknown
  const { type } = parent
  const has = parent as unknown as Record<string, unknown>
  if (type.endsWith('Specifier')) {
    if ((has.local ?? has.imported) !== node) return NameRole.Key
    if (type !== 'ExportSpecifier') return NameRole.Binding
    const declaration = p.parentOf(parent) as ES.ExportNamedDeclaration | null | undefined
    return !declaration || declaration.source ? NameRole.Key : NameRole.Reference
  }
  if (type === 'Property' && has.value === node) {
    return p.parentOf(parent)?.type === 'ObjectExpression' ? NameRole.Reference : NameRole.Target
  }
  if (/^(JSX(?!Expression|Spread)|MetaProperty)/.test(type) || !p.language.functions.has(type)) return NameRole.Unknown
  if (has.key === node || has.property === node) return has.computed ? NameRole.Reference : NameRole.Key
  if (type === 'ExportAllDeclaration' || (type === 'TSEnumMember' && has.id === node)) return NameRole.Key
  if (type.startsWith('TS') && has.id === node) return NameRole.Target
  if (type.startsWith('TS'))
    return isKnownExpression(p, parent) && has.expression === node ? NameRole.Reference : NameRole.Unknown
  if (has.id === node || has.label === node || has.param === node) return NameRole.Binding
  if (/Function/.test(type)) return has.body === node ? NameRole.Reference : NameRole.Binding
  if (has.right === node || has.init === node) return NameRole.Reference
  // A generator may write a parameter's default as an assignment, and a rest as a spread.
  const isEither = /Pattern$|^Rest|^For(In|Of)/.test(type) || (has.operator === '=' && isParameter(p, parent))
  return isEither || (type === 'SpreadElement' && isParameter(p, parent)) ? NameRole.Target : NameRole.Reference
}

function isParameter(p: Verbs, node: TreeNode): boolean {
  const parent = p.parentOf(node) as ES.Function | null | undefined
  return !parent || (/Function/.test(parent.type) && parent.body !== node)
}

/** Generators build `a.b.c` and `a.b()` with `b.c` or `b()` as the property. */
function continuesPath(p: Verbs, member: ES.MemberExpression): boolean {
  const { property } = member
  const isLink = property.type === 'MemberExpression' || property.type === 'CallExpression'
  return isLink && isBuilt(member) && leftmost(p, property).type === 'Identifier'
}

/** A built name may be a path, as in `a.b.c`. */
function followsDot(node: TreeNode, name: string): boolean {
  if (RESERVED.has(name)) return true
  const parts = isBuilt(node) ? name.split('.') : [name]
  return parts.every((part) => isIdentifier(part.replace(/^#/, '')))
}
