// Where a comment, or a line end, would change the program.

import type * as ES from '@oxc-project/types'
import { DEEPEST, type TreeNode } from '../tree.js'

/** After a line end, each of these is a statement or a name of its own. */
const BOUND_TO_NEXT = new Set(
  `abstract accessor asserts async break continue declare interface module namespace out override private protected
  public readonly return throw type using yield`.split(/\s+/),
).add('await using')

/** In these, the same words can be nothing else. */
const UNAMBIGUOUS =
  /^(Import|Export|TS(ImportEquals|NamespaceExport|TypeOperator|(Array|Constructor|IndexedAccess|Mapped)Type))/

/** Whether `word`, a token of `owner`, must be on the line of the token after it. */
export function bindsNext(word: string, owner: TreeNode): boolean {
  if (owner.type === 'TSTypeParameter' && (word === 'in' || word === 'const')) return true
  return BOUND_TO_NEXT.has(word) && !UNAMBIGUOUS.test(owner.type)
}

/** Whether a line end had better come before `word` than after it, where no parentheses can help. */
export function isModifier(word: string, owner: TreeNode): boolean {
  if (word === 'static') return true
  return bindsNext(word, owner) && !/^(Return|Throw|Yield|Arrow)/.test(owner.type)
}

/** Whether `token`, of `owner`, must be on the line of the token before it. */
export function bindsPrevious(token: string, owner: TreeNode): boolean {
  switch (token) {
    case '=>':
    case 'is':
    case 'satisfies':
      return true
    case '++':
    case '--':
      return !(owner as ES.UpdateExpression).prefix
    case '!':
      return owner.type !== 'UnaryExpression'
    case '<':
      return owner.type === 'TSTypeParameterInstantiation'
    case 'as':
      return owner.type === 'TSAsExpression'
    case '[':
      return owner.type === 'TSArrayType' || owner.type === 'TSIndexedAccessType'
    case '?':
      return owner.type === 'TSOptionalType' || owner.type === 'TSJSDocNullableType'
    case 'extends':
      return owner.type === 'TSConditionalType'
    default:
      return false
  }
}

/** The same for the first token of a node: the `<` after the name of a type, and the `=>` of a function type. */
export function startsBound(node: TreeNode, parent: TreeNode | undefined): boolean {
  if (node.type === 'TSTypeAnnotation') return parent?.type === 'TSFunctionType' || parent?.type === 'TSConstructorType'
  return (
    node.type === 'TSTypeParameterInstantiation' && /^TS(TypeReference|TypeQuery|ImportType)$/.test(`${parent?.type}`)
  )
}

export function isTemplate({ type }: TreeNode): boolean {
  return type === 'TemplateLiteral' || type === 'TSTemplateLiteralType'
}

/** Whether a comment before `node` would be text, of a template or of JSX. */
export function startsInText({ type }: TreeNode, parent: TreeNode | undefined): boolean {
  return (
    type === 'TemplateElement' || type === 'JSXText' || parent?.type === 'JSXElement' || parent?.type === 'JSXFragment'
  )
}

/** The same for a token of `owner`. */
export function isInText(token: string, owner: TreeNode): boolean {
  if (isTemplate(owner)) return token !== '}'
  if (owner.type === 'TemplateElement' || owner.type === 'JSXText') return true
  return owner.type.startsWith('JSX') && (token === '<' || token === '</' || token === '{')
}

/** Whether text may follow a token of `owner`, so that a comment cannot wait until after it. */
export function leadsToText(owner: TreeNode): boolean {
  return isTemplate(owner) || owner.type.startsWith('JSX')
}

/** Whether a comment that ends its line may as well come after `token`. */
export function mayFollow(token: string, owner: TreeNode): boolean {
  return !leadsToText(owner) && !isModifier(token, owner) && !(owner.type === 'BinaryExpression' && token[0] === '>')
}

/** Whether a node that stands in parentheses may have a second pair. A parameter may not. */
export function mayBeWrapped(node: TreeNode, parent: TreeNode): boolean {
  const { params, parameters = params } = parent as { params?: unknown[]; parameters?: unknown[] }
  if (/^(CatchClause|TSImportType|TSExternalModuleReference)$/.test(parent.type)) return false
  if (parameters?.[0] === node && parent.type !== 'TSTypeParameterInstantiation') return false
  return isExpression(node) || node.type.startsWith('TS')
}

export function isExpression({ type }: TreeNode): boolean {
  if (/^(JSXEmpty|JSXMember|TSEmptyBody)/.test(type)) return false
  return /(Expression|^Identifier|^Literal|^TemplateLiteral|^MetaProperty|^JSXElement|^JSXFragment|Assertion)$/.test(
    type,
  )
}

/** The printer starts these with a parenthesis. */
export function opensParenthesis(node: TreeNode): boolean {
  const { type, operator } = node as ES.BinaryExpression
  return (type as string) === 'SequenceExpression' || (type === 'BinaryExpression' && operator === 'in')
}

/** Whether `node` is a call that starts a longer one, as `f()` does `f().g()`, and means the same in parentheses. */
export function isInnerCall(node: TreeNode, parent: TreeNode | undefined): boolean {
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return false
  if (!parent || parent.type === 'NewExpression' || headOf(parent) !== node) return false
  let link: TreeNode | undefined = node
  for (let level = 0; link && level < DEEPEST; level++, link = headOf(link)) {
    if ((link as ES.CallExpression).optional) return false
  }
  return true
}

function headOf(node: TreeNode): TreeNode | undefined {
  const { object, callee, tag, expression } = node as TreeNode & Record<string, TreeNode | undefined>
  return node.type === 'TSNonNullExpression' ? expression : (object ?? callee ?? tag)
}
