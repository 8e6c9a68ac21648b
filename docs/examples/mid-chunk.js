// A custom generator that writes line ends in the middle of chunks, run by mapwright and by astring.
// node docs/examples/mid-chunk.js [FILE]

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { parse } from 'acorn'
import * as astring from 'astring'
import * as mapwright from 'mapwright/astring'
import { SourceMapConsumer, SourceMapGenerator } from 'source-map-js'

const file = process.argv[2] ?? fileURLToPath(import.meta.resolve('acorn'))

/** Puts each argument of a call on a line of its own. */
const withOneArgumentPerLine = (base) => ({
  ...base,
  CallExpression(node, state) {
    if (node.arguments.length < 2 || node.optional || node.callee.type !== 'Identifier') {
      base.CallExpression.call(this, node, state)
      return
    }
    const indent = state.indent.repeat(state.indentLevel++)
    this.Identifier(node.callee, state)
    for (const [index, argument] of node.arguments.entries()) {
      state.write(`${index === 0 ? '(' : ','}\n${indent}${state.indent}`)
      this[argument.type](argument, state)
    }
    state.indentLevel--
    state.write(`\n${indent})`)
  },
})

function run({ generate, GENERATOR }, tree) {
  const sourceMap = new SourceMapGenerator({ file })
  const code = generate(tree, { sourceMap, generator: withOneArgumentPerLine(GENERATOR) })
  return { code, map: sourceMap.toJSON() }
}

/** A named mapping is right if its name stands at both of its ends. */
function verify(text, { code, map }) {
  const [output, input] = [code, text].map((each) => each.split(/\r\n|[\n\r\u2028\u2029]/))
  const isAt = (line, column, name) => line?.startsWith(name, column) || line?.startsWith(`#${name}`, column)
  let [right, named] = [0, 0]
  new SourceMapConsumer(map).eachMapping(({ name, generatedLine, generatedColumn, originalLine, originalColumn }) => {
    if (name === null) return
    named++
    if (isAt(output[generatedLine - 1], generatedColumn, name) && isAt(input[originalLine - 1], originalColumn, name))
      right++
  })
  return `${right} of ${named} named mappings verified`
}

function read() {
  const text = readFileSync(file, 'utf8')
  try {
    return { text, tree: parse(text, { ecmaVersion: 'latest', sourceType: 'module', locations: true }) }
  } catch {
    return { text, tree: parse(text, { ecmaVersion: 'latest', allowReturnOutsideFunction: true, locations: true }) }
  }
}

try {
  const { text, tree } = read()
  const ours = run(mapwright, tree)
  mkdirSync('out', { recursive: true })
  writeFileSync('out/example.js', `${ours.code}//# sourceMappingURL=example.js.map\n`)
  writeFileSync('out/example.js.map', JSON.stringify({ ...ours.map, file: 'example.js', sourcesContent: [text] }))
  console.log(`Printed ${file} to out/example.js and out/example.js.map`)
  console.log(`mapwright: ${verify(text, { code: ours.code, map: readFileSync('out/example.js.map', 'utf8') })}`)
  console.log(`astring:   ${verify(text, run(astring, tree))}`)
} catch (error) {
  console.error(`${file}: ${error.message}`)
  process.exitCode = 1
}
