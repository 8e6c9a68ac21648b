// What the placing of comments needs to know of a node's kind.

import type * as ES from '@oxc-project/types'
import { DEEPEST, type TreeNode } from '../tree.js'

export function isTemplate({ type }: TreeNode): boolean {
  return type === 'TemplateLiteral' || type === 'TSTemplateLiteralType'
}

/** Whether a comment before `node` would be text, of a template or of JSX. */
export function startsInText({ type }: TreeNode, parent: TreeNode | undefined): boolean {
  return (
    type === 'TemplateElement' || type === 'JSXText' || parent?.type === 'JSXElement' || parent?.type === 'JSXFragment'
  )
}

/** Whether text may follow a token of `owner`, so that a comment cannot wait until after it. */
export function leadsToText(owner: TreeNode): boolean {
  return isTemplate(owner) || owner.type.startsWith('JSX')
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
