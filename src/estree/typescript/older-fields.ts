// Fields that TS-ESTree has since renamed or reshaped, and that @sveltejs/acorn-typescript still gives. The new field
// is always read first, since typescript-estree warns when an old one is touched.

import type { TreeNode } from '../tree/kinds.js'

export interface OlderFields {
  /** Of `import('a')` as a type: now `source`. */
  argument?: TreeNode
  /** Of a class member: now part of its type's name. */
  abstract?: boolean
  accessor?: boolean
  /** Of `import a = b`: now an export around it. */
  isExport?: boolean
  /** Of an enum: now in its `body`. */
  members?: TreeNode[]
  /** Of a signature: now `params`. */
  parameters?: TreeNode[]
  /** Of a class: now `superTypeArguments`. */
  superTypeParameters?: TreeNode
  /** Of a signature: now `returnType`. */
  typeAnnotation?: TreeNode | null
  /** Of a mapped type: now `key` and `constraint`. */
  typeParameter?: TreeNode
  /** Of a call or a reference: now `typeArguments`. Of a method: now on its `value`. */
  typeParameters?: TreeNode | null
}

export function older(node: TreeNode): OlderFields {
  return node as OlderFields
}
