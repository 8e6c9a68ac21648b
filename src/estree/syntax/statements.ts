// Programs, statements and variable declarations.

import type * as ES from '@oxc-project/types'
import { Route, type Verbs } from '../printer/verbs.js'
import { DEEPEST, keptNode, type TreeNode } from '../tree/kinds.js'
import { isString, statementsOf, stringStatement } from './directives.js'
import { blockBody } from './functions.js'
import { commentLines, hasComments, line } from './lines.js'
import { expectList } from './lists.js'
import { assignsToObject, leftmost, operand, Rank, rankOf } from './parentheses.js'

export function Program(p: Verbs, node: ES.Program): void {
  p.indent(0)
  if (p.hasCommentLines) commentLines(p, node, 'comments', 0)
  const body = statementsOf(p, node, expectList(node.body))
  for (let i = 0; i < body.length; i++) {
    line(p, body[i], 0)
    p.lineEnd()
  }
  if (p.hasCommentLines) commentLines(p, node, 'trailingComments', 0)
  p.dedent()
}

export function BlockStatement(p: Verbs, node: ES.BlockStatement | ES.ClassBody): void {
  const body = statementsOf(p, node, expectList(node.body ?? []))
  p.indent(1)
  p.token('{')
  if (body.length > 0 || hasComments(p, node, 'comments')) {
    p.lineEnd()
    if (p.hasCommentLines) commentLines(p, node, 'comments', 1)
    for (let i = 0; i < body.length; i++) {
      line(p, body[i], 1)
      p.lineEnd()
    }
    p.margin(0)
  }
  if (p.hasCommentLines) commentLines(p, node, 'trailingComments', 1)
  p.closer('}')
  p.dedent()
}

export function EmptyStatement(p: Verbs): void {
  p.last(';')
}

export function DebuggerStatement(p: Verbs, node: ES.DebuggerStatement): void {
  p.chunk(node)
  p.token('debugger')
  p.last(';')
  p.endChunk()
}

export function ExpressionStatement(p: Verbs, node: ES.ExpressionStatement): void {
  const { expression } = node
  const { type } = expression
  const rank = rankOf(p, type)
  const isWrapped = rank === Rank.Always || (rank === Rank.Assignment && assignsToObject(expression))
  if (type === 'Literal' && !isWrapped && isString(expression)) stringStatement(p, node, expression)
  else operand(p, expression, isWrapped)
  p.last(';')
}

export function IfStatement(p: Verbs, { test, consequent, alternate }: ES.IfStatement): void {
  head(p, 'if ', test)
  // An `else` binds to the nearest `if`.
  if (alternate && endsInOpenIf(consequent)) p.node({ type: 'BlockStatement', body: [consequent] } as ES.BlockStatement)
  else substatement(p, consequent)
  if (!alternate) return
  p.token(' else ')
  substatement(p, alternate)
}

export function LabeledStatement(p: Verbs, node: ES.LabeledStatement): void {
  p.node(node.label)
  p.token(': ')
  substatement(p, node.body)
}

export function BreakStatement(p: Verbs, node: ES.BreakStatement): void {
  jump(p, 'break', node.label)
}

export function ContinueStatement(p: Verbs, node: ES.ContinueStatement): void {
  jump(p, 'continue', node.label)
}

export function ReturnStatement(p: Verbs, node: ES.ReturnStatement): void {
  jump(p, 'return', node.argument)
}

export function ThrowStatement(p: Verbs, node: ES.ThrowStatement): void {
  p.token('throw ')
  p.sameLine(node.argument)
  p.node(node.argument)
  p.last(';')
}

export function WithStatement(p: Verbs, node: ES.WithStatement): void {
  head(p, 'with ', node.object)
  substatement(p, node.body)
}

export function SwitchStatement(p: Verbs, node: ES.SwitchStatement): void {
  p.indent(2)
  head(p, 'switch ', node.discriminant)
  p.token('{')
  p.lineEnd()
  for (const each of node.cases) {
    commentLines(p, each, 'comments', 1)
    p.margin(1)
    p.part(switchCase, each)
    p.lineEnd()
  }
  p.margin(0)
  p.closer('}')
  p.dedent()
}

/** A case's lines belong to the run that its `switch` began. */
export function switchCase(p: Verbs, node: ES.SwitchCase, level = 2): void {
  const { test, consequent } = node
  p.token(test ? 'case ' : 'default')
  if (test && p.types) p.types.caseTest(p, node, test)
  else if (test) p.node(test)
  p.token(':')
  for (const statement of consequent) {
    p.lineEnd()
    line(p, statement, level)
  }
}

export function TryStatement(p: Verbs, { block, handler, finalizer }: ES.TryStatement): void {
  p.token('try ')
  p.node(blockBody(p, block))
  if (handler) {
    p.text(' ')
    p.part(catchClause, handler)
  }
  if (finalizer) {
    p.token(' finally ')
    p.node(blockBody(p, finalizer))
  }
}

export function catchClause(p: Verbs, { param, body }: ES.CatchClause): void {
  if (param) head(p, 'catch ', param)
  else p.token('catch ')
  p.node(blockBody(p, body))
}

export function WhileStatement(p: Verbs, node: ES.WhileStatement): void {
  head(p, 'while ', node.test)
  substatement(p, node.body)
}

export function DoWhileStatement(p: Verbs, node: ES.DoWhileStatement): void {
  p.token('do ')
  substatement(p, node.body)
  p.token(' while ')
  p.token('(')
  p.node(node.test)
  p.chunk(null)
  p.text(')')
  p.last(';')
  p.endChunk()
}

export function ForStatement(p: Verbs, { init, test, update, body }: ES.ForStatement): void {
  p.token('for ')
  p.token('(')
  if (init?.type === 'VariableDeclaration') p.part(declarators, init)
  else if (init) operand(p, init, misleadsTypeScript(p, init))
  p.text('; ')
  if (test) p.node(test)
  p.text('; ')
  if (update) p.node(update)
  p.text(') ')
  substatement(p, body)
}

export function ForInStatement(p: Verbs, node: ES.ForInStatement | ES.ForOfStatement): void {
  const { left } = node
  const isOf = node.type !== 'ForInStatement'
  p.token('for ')
  if ((node as ES.ForOfStatement).await) p.token('await ')
  p.token('(')
  if (left.type === 'VariableDeclaration') p.part(declarators, left)
  else operand(p, left, isOf ? misleadsForOf(p, node) : misleadsTypeScript(p, left))
  p.token(isOf ? ' of ' : ' in ')
  p.node(node.right)
  p.text(') ')
  substatement(p, node.body)
}

export { ForInStatement as ForOfStatement }

export function VariableDeclaration(p: Verbs, node: ES.VariableDeclaration): void {
  if (p.types && node.declare) p.modifier('declare ')
  declarators(p, node)
  p.last(';')
}

export function VariableDeclarator(p: Verbs, { id, init }: ES.VariableDeclarator): void {
  p.node(id)
  if (!init) return
  p.token(' = ')
  p.node(init)
  p.endRegion()
}

export function declarators(p: Verbs, node: ES.VariableDeclaration): void {
  const { kind, declarations } = node
  expectList(declarations)
  p.changes?.expectDeclarators(p, node)
  // A string that is joined anew takes longer to copy.
  const keyword = kind === 'const' ? 'const ' : kind === 'var' ? 'var ' : kind === 'let' ? 'let ' : undefined
  if (keyword) p.token(keyword)
  else p.modifier(kind.concat(' '))
  for (let i = 0; i < declarations.length; i++) {
    if (i > 0) p.text(', ')
    p.as('VariableDeclarator', declarations[i], Route.Outermost)
  }
}

function substatement(p: Verbs, body: TreeNode): void {
  p.node(p.changes ? p.changes.asStatement(p, body) : body)
}

function head(p: Verbs, keyword: string, subject: ES.Node): void {
  p.token(keyword)
  p.token('(')
  p.node(subject)
  p.text(') ')
}

function jump(p: Verbs, keyword: string, subject: ES.Node | null): void {
  p.token(keyword)
  if (subject) {
    p.text(' ')
    p.sameLine(keyword === 'return' ? subject : undefined)
    p.node(subject)
  }
  if (keyword === 'return') p.stop(';')
  else p.last(';')
}

/** The target of `for…of` can neither be `async` nor start with `let`. */
function misleadsForOf(p: Verbs, node: ES.ForOfStatement): boolean {
  return leftmost(p, node.left).name === 'let' || ('name' in node.left && node.left.name === 'async' && !node.await)
}

/** For tsc, any `let` at the start of a loop's head is a declaration. */
function misleadsTypeScript(p: Verbs, head: ES.Node): boolean {
  return p.types !== undefined && leftmost(p, head).name === 'let'
}

function endsInOpenIf(statement: ES.Statement): boolean {
  let last = statement
  for (let level = 0; level < DEEPEST; level++) {
    last = keptNode(last)
    if (last.type === 'IfStatement') {
      if (!last.alternate) return true
      last = last.alternate
    } else if (last.type === 'BlockStatement' || !/^(While|For(In|Of)?|With|Labeled)Statement$/.test(last.type))
      return false
    else last = (last as ES.ForStatement).body
  }
  return true
}
