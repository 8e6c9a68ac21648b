// One small generator twice: with SourceNode, and ported to `code` fragments. It turns functions into Lua.
// Run by Node, this file compares their text and their maps.

import assert from 'node:assert/strict'
import { realpathSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { parse } from 'acorn'
import { code, join, print } from 'mapwright'
import { SourceMapConsumer, SourceNode } from 'source-map-js'

export function withSourceNode(tree, file) {
  const from = ({ loc, name }, chunks) => new SourceNode(loc.start.line, loc.start.column, file, chunks, name)
  const list = (nodes, separator, indent) =>
    nodes.flatMap((node, index) => (index > 0 ? [separator, lua(node, indent)] : lua(node, indent)))
  const block = ({ body }, indent) => [`\n${indent}  `, list(body, `\n${indent}  `, `${indent}  `), `\n${indent}end`]

  function lua(node, indent) {
    switch (node.type) {
      case 'Identifier':
        return from(node, node.name)
      case 'Literal':
        return from(node, node.raw)
      case 'BinaryExpression':
        return from(node, ['(', lua(node.left), ` ${node.operator} `, lua(node.right), ')'])
      case 'CallExpression':
        return from(node, [lua(node.callee), '(', list(node.arguments, ', '), ')'])
      case 'ReturnStatement':
        return from(node, ['return ', lua(node.argument)])
      case 'IfStatement':
        return from(node, ['if ', lua(node.test), ' then', block(node.consequent, indent)])
      case 'FunctionDeclaration':
        return from(node, ['function ', lua(node.id), '(', list(node.params, ', '), ')', block(node.body, indent)])
    }
  }

  const result = new SourceNode(null, null, null, list(tree.body, '\n', '')).toStringWithSourceMap()
  return { code: result.code, map: result.map.toJSON() }
}

const list = (nodes, separator) => join(nodes.map(lua), separator)

// No indentation is passed down: a fragment's lines are indented like the line on which it lands.
// This port gives SourceNode's very map. For coverage tools, go on to use `code.block` for what ends in `end` or `)`.
function lua(node) {
  switch (node.type) {
    case 'Identifier':
      return code.from(node)`${node.name}`
    case 'Literal':
      return code.from(node)`${node.raw}`
    case 'BinaryExpression':
      return code.from(node)`(${lua(node.left)} ${node.operator} ${lua(node.right)})`
    case 'CallExpression':
      return code.from(node)`${lua(node.callee)}(${list(node.arguments, ', ')})`
    case 'ReturnStatement':
      return code.from(node)`return ${lua(node.argument)}`
    case 'IfStatement':
      return code.from(node)`
        if ${lua(node.test)} then
          ${list(node.consequent.body, '\n')}
        end`
    case 'FunctionDeclaration':
      return code.from(node)`
        function ${lua(node.id)}(${list(node.params, ', ')})
          ${list(node.body.body, '\n')}
        end`
  }
}

export function withFragments(tree, file) {
  return print(list(tree.body, '\n'), { source: file })
}

export const SAMPLE = `function gcd(a, b) {
  if (b > 0) { if (a < b) { return gcd(b, a) } return gcd(b, a % b) }
  return a
}
function lcm(first, second) { return first * second / gcd(first, second) }
`

if (realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const tree = parse(SAMPLE, { ecmaVersion: 'latest', locations: true })
  const [before, after] = [withSourceNode(tree, 'gcd.js'), withFragments(tree, 'gcd.js')]
  console.log(after.code)

  assert.equal(after.code, before.code)
  const [theirs, ours] = [new SourceMapConsumer(before.map), new SourceMapConsumer(after.map)]
  for (const [index, text] of after.code.split('\n').entries()) {
    for (const { index: column } of text.matchAll(/\S/g)) {
      const position = { line: index + 1, column }
      assert.deepEqual(ours.originalPositionFor(position), theirs.originalPositionFor(position))
    }
  }
}
