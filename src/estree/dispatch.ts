// Finds the function for a node's type.

import type { Language, Printer } from './printer.js'
import * as classes from './syntax/classes.js'
import * as expressions from './syntax/expressions.js'
import * as functions from './syntax/functions.js'
import * as literals from './syntax/literals.js'
import * as modules from './syntax/modules.js'
import { PRECEDENCES } from './syntax/parentheses.js'
import * as statements from './syntax/statements.js'
import type { TreeNode } from './tree.js'

/** Written as a method, so that a function for one kind of node can stand in a table of all kinds. */
export type NodeFunction<Node = TreeNode> = { print(printer: Printer, node: Node): void }['print']

/** Each export whose name starts with a capital prints the node type of that name. */
export function functionsIn(...topics: object[]): [string, NodeFunction][] {
  return topics.flatMap((topic) => Object.entries(topic).filter(([name]) => name < 'a'))
}

export const JAVASCRIPT: Language = {
  functions: new Map(functionsIn(statements, expressions, literals, functions, classes, modules)),
  precedences: PRECEDENCES,
  option: 'generator',
}

/** A short cut for nine nodes in ten, the most common first. Comparing types is faster than looking them up. */
export function commonFunction(type: string): NodeFunction | undefined {
  switch (type) {
    case 'MemberExpression':
      return expressions.MemberExpression
    case 'CallExpression':
      return expressions.CallExpression
    case 'ExpressionStatement':
      return statements.ExpressionStatement
    case 'BlockStatement':
      return statements.BlockStatement
    case 'BinaryExpression':
    case 'LogicalExpression':
      return expressions.BinaryExpression
    case 'AssignmentExpression':
      return expressions.AssignmentExpression
    case 'VariableDeclarator':
      return statements.VariableDeclarator
    case 'VariableDeclaration':
      return statements.VariableDeclaration
    case 'ReturnStatement':
      return statements.ReturnStatement
    case 'IfStatement':
      return statements.IfStatement
    case 'Property':
      return literals.Property
    case 'UnaryExpression':
      return expressions.UnaryExpression
  }
}
