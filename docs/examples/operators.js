// Two passes over one file, which know nothing of each other: one turns operators into calls, as for operator
// overloading, and one counts statements and branches, as for coverage. Their edits nest and meet at the same offsets.

import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { parse } from 'acorn'
import { walk } from 'estree-walker'
import { code, Editor, Source } from 'mapwright'

const CALLS = { '+': 'add', '*': 'times' }

function overload(editor, tree) {
  walk(tree, {
    enter(node) {
      if (node.type !== 'BinaryExpression' || !CALLS[node.operator]) return
      // The slices will show the edits of the operands, which are made later.
      const [left, right] = [editor.slice(node.left), editor.slice(node.right)]
      editor.replace(node, code.block(node)`${CALLS[node.operator]}(${left}, ${right})`)
    },
  })
  editor.prepend(code`
    const add = (a, b) => (Array.isArray(a) ? a.map((x, i) => x + b[i]) : a + b);
    const times = (a, b) => (Array.isArray(a) ? a.map((x) => x * b) : a * b);\n`)
}

function count(editor, tree) {
  const counted = []
  const counter = (node) => `hits[${counted.push(node) - 1}]++`
  walk(tree, {
    enter(node, parent) {
      const isBranch = parent?.type === 'ConditionalExpression' && node !== parent.test
      if (isBranch) editor.wrap(node, `(${counter(node)}, `, ')')
      else if (/^(Expression|Return)Statement$/.test(node.type)) editor.wrap(node, `{ ${counter(node)}; `, ' }')
    },
  })
  editor.prepend(`const hits = Array(${counted.length}).fill(0);\n`)
  editor.prepend("process.on('exit', () => console.log(hits.join()));\n")
  return counted
}

const text = `function move(from, speed, time) {
  if (time < 0) return from
  return time ? from + speed * (time + 1) : from
}
if (move) console.log(move([1, 1], [2, 3], 1).join())
move([0, 0], { length: 0 }, Symbol.iterator.description.length * 1n)
`
const source = new Source('move.js', text)
const tree = parse(text, { ecmaVersion: 'latest' })

const editor = new Editor(source)
overload(editor, tree)
const counted = count(editor, tree)
const { code: result, map } = editor.print()
console.log(result)

// With the passes in the other order, only the prepended lines change places.
const reversed = new Editor(source)
count(reversed, tree)
overload(reversed, tree)
assert.deepEqual(reversed.toString().split('\n').slice(4), result.split('\n').slice(4))

mkdirSync('out', { recursive: true })
writeFileSync('out/move.cjs', `${result}//# sourceMappingURL=${map.toUrl()}`)
const { stdout, stderr } = spawnSync(process.execPath, ['--enable-source-maps', 'out/move.cjs'], { encoding: 'utf8' })
const [moved, hits] = stdout.split('\n')
assert.equal(moved, '5,7')

const missed = counted.filter((_, index) => hits.split(',')[index] === '0')
assert.deepEqual(
  missed.map((node) => source.spanOf(node).text),
  ['return from', 'from'],
)

// The last line mixes a number with a bigint. Node reports that at the start of the product.
const column = text.split('\n')[5].indexOf('Symbol') + 1
assert.match(stderr, new RegExp(`TypeError.*\\n.*at times .*\\n.*move\\.js:6:${column}\\)`))
