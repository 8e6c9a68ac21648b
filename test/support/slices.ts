// Puts an editor's slices in the places of nodes, and judges the output by parsing it again.

import { Editor, Source } from 'mapwright'
import { print } from 'mapwright/estree'
import { expect } from 'vitest'
import { decode, splitLines } from './oracles.js'
import { difference } from './typed-trees.js'

const SLICEABLE =
  /(Expression|Statement|Declaration|Pattern|Keyword|Literal)$|^(Identifier|JSX(Element|Fragment|Text|ExpressionContainer)|TS\w+Type|TSType(Reference|Operator|Query))$/
const NAME_FIELD =
  /^(id|label|local|imported|exported|meta|name|parameterName|key|property|right|source|typeParameters)$/

function takesSlice(parent, field, { type }) {
  if (!SLICEABLE.test(type) || type === 'JSXEmptyExpression' || parent.type === 'JSXMemberExpression') return false
  if (field === 'value') return !parent.method && (parent.kind ?? 'init') === 'init'
  if (field === 'right') return parent.type !== 'TSQualifiedName'
  if (field === 'key' || field === 'property') return parent.computed === true
  return parent.type === 'VariableDeclarator' || !NAME_FIELD.test(field)
}

/** A copy of `node`, with a slice for each node that `choose` picks. */
function withSlices(node, editor, choose) {
  const copy = (child, field) => {
    if (Array.isArray(child)) return child.map((item) => copy(item, field))
    if (typeof child?.type !== 'string') return child
    return takesSlice(node, field, child) && choose() ? editor.slice(child) : withSlices(child, editor, choose)
  }
  const result = Object.fromEntries(Object.entries(node).map(([field, child]) => [field, copy(child, field)]))
  // A slice may have edits, so a shorthand with one as its value is spelled out.
  if (node.shorthand && !(result.value.left ?? result.value).name) node.shorthand = false
  return result
}

const wordsOf = (comments) => comments.map(({ value }) => value.replace(/\s/g, '')).sort()

/** Slices one node in `oneIn`, and returns how many that were. */
export function expectSlicesFit(read, { name = 'in', text, extension }, seed, oneIn) {
  const { tree, comments } = read(text, extension)
  const source = new Source(name, text)
  let state = seed * 7919
  let count = 0
  const sliced = withSlices(tree, new Editor(source), () => {
    state = (state * 48271) % 2147483647
    return state % oneIn === 0 && ++count
  })
  const hasComments = seed % 2 === 0
  const { code, map } = print(sliced, { source, comments: hasComments ? comments : undefined })
  const label = `${name}, seed ${seed}: ${code.slice(0, 300)}`
  let again
  expect(() => (again = read(code, extension)), label).not.toThrow()

  const lines = splitLines(text)
  const starts = [0, ...Array.from(code.matchAll(/\r\n|[\n\r\u2028\u2029]/g), (end) => end.index + end[0].length)]
  const origins = new Map(decode(map).map((each) => [starts[each.generatedLine - 1] + each.generatedColumn, each]))
  const astray = []
  const changed = difference(tree, again.tree, (_, after) => {
    if (after.type !== 'Identifier' || after.decorators?.length) return
    const { originalLine, originalColumn } = origins.get(after.start ?? after.range[0]) ?? {}
    const original = lines[originalLine - 1]?.slice(originalColumn)
    if (!original?.startsWith(after.name) && !/^[\w$]*\\u/.test(original)) astray.push(after.name)
  })
  expect(changed, label).toBeUndefined()
  expect(astray, label).toEqual([])
  if (hasComments) expect(wordsOf(again.comments), label).toEqual(wordsOf(comments.filter(namesNoMap)))
  return count
}

function namesNoMap({ value }) {
  return !value.startsWith('# sourceMappingURL=')
}
