// What the corrections share. Most change a copy of their node until astring prints it rightly, and hand it on.

import * as astring from 'astring'
import type { Node, SequenceExpression } from 'estree'
import type { State } from '../state.js'
import { TREE, type TreeNode } from '../tree.js'
import type { Generator } from '../types.js'

type Handler = (node: { type: string }, state: State) => void

/** A copy, so that a program which puts our handlers on astring's own object does not make them call themselves. */
export const ASTRING = { ...astring.GENERATOR } as unknown as Generator & { ImportAttribute: Handler }

/** astring prints a sequence in parentheses, also a sequence of one. */
export function parenthesized(node: Node): SequenceExpression {
  const { loc, start, end, range } = node as TreeNode
  return { type: 'SequenceExpression', expressions: [node], loc, start, end, range } as SequenceExpression
}

/**
 * Undefined where it is not known: for a node that a handler made up or that stands in two places, and under a state
 * that is not ours. A correction then takes the form that is right anywhere.
 */
export function parentOf(node: Node, state: State): Node | undefined {
  return state[TREE]?.parentOf(node) as Node | undefined
}

export function isRoot(node: Node, state: State): boolean {
  return state[TREE]?.root === node
}

/** The first few characters that astring prints for a node, or fewer if it meets a type that it does not know. */
export function firstText(node: Node): string {
  let text = ''
  const write = (chunk: string): void => {
    text += chunk
    if (text.length > 3) throw text
  }
  try {
    astring.generate(node, { generator: ASTRING, output: { write } } as never)
  } catch {}
  return text
}

export function printNode(generator: Generator, node: { type: string }, state: State): void {
  ;(generator as unknown as Record<string, Handler>)[node.type](node, state)
}
