// What the printer needs of the state that handlers write through. That is our `State`, astring's, or any object.

import type { TreeNode } from '../estree/tree/kinds.js'
import type { Layout } from '../writer/indentation.js'

export interface HandlerState extends Layout {
  generator: object
  expressionsPrecedence: Record<string, number>
  writeComments: boolean
  write(code: string, node?: TreeNode): void
}
