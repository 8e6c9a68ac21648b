// What `print` refuses: the parts of TypeScript that cannot be left out without changing the program.

import type { Language, NodeFunction } from '../estree/printer/verbs.js'
import { JAVASCRIPT } from '../estree/syntax/javascript.js'
import { refusing } from '../estree/tree/errors.js'
import type { TreeNode } from '../estree/tree/kinds.js'

interface Typed extends TreeNode {
  abstract?: boolean
  declare?: boolean
  decorators?: unknown[]
  exportKind?: string
  importKind?: string
  module?: boolean
  params?: Typed[]
  specifiers?: Typed[]
  value?: Typed | null
}

const MAY_BE_TYPED = /^(Class|Function|Variable|Import|ExportAll|ExportNamed)Declaration$|Definition$/

/** Our functions, each with the one that first looks for what it would leave out. */
const CHECKS = new Map<NodeFunction, NodeFunction>()
for (const [type, print] of JAVASCRIPT.functions) {
  if (MAY_BE_TYPED.test(type)) CHECKS.set(print, refusing(causeIn, print))
}

/** The language of `print`. */
export const CHECKED: Language = {
  ...JAVASCRIPT,
  functions: new Map([...JAVASCRIPT.functions].map(([type, print]) => [type, CHECKS.get(print) ?? print])),
  keepsDirectivesFirst: true,
}

/** The function that does the work of `print` in this language. */
export function inLanguage(language: Language, print: NodeFunction): NodeFunction {
  return (language === CHECKED && CHECKS.get(print)) || print
}

function causeIn(_: unknown, node: Typed): string | undefined {
  const part = leftOutOf(node)
  return part && `has ${part}, which this entry would leave out: print it with mapwright/estree`
}

function leftOutOf(node: Typed): string | undefined {
  if (node.decorators?.length) return 'a decorator'
  if (node.declare) return 'declare'
  if (node.abstract && node.type !== 'ClassDeclaration') return 'abstract'
  if (node.module) return 'import module'
  const params = node.params ?? (node.type === 'MethodDefinition' ? node.value?.params : undefined)
  if (params?.some((each) => each?.decorators?.length)) return 'a decorator on a parameter'
  if (params?.[0]?.name === 'this') return 'a parameter named this'
  return typeKindOf(node) ?? node.specifiers?.map(typeKindOf).find(Boolean)
}

function typeKindOf({ importKind, exportKind }: Typed): string | undefined {
  const kind = importKind ?? exportKind ?? 'value'
  return kind === 'value' ? undefined : `${importKind ? 'import' : 'export'} ${kind}`
}
