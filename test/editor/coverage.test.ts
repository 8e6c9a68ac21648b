// Edited code runs under V8's precise coverage, and Vitest's converter reads the result through the editor's map.

import { Session } from 'node:inspector/promises'
import { runInNewContext } from 'node:vm'
import { convert } from 'ast-v8-to-istanbul'
import { code, Editor, RangeSink, Source, Writer } from 'mapwright'
import { expect, test } from 'vitest'
import { nodesOf, parse } from '../support/trees.js'

let runs = 0

/** Each statement as the source text that the converter gives it, and its count. */
async function statementsOf(editor, source) {
  const result = editor.print()
  const url = `file:///edited-${runs++}.js`
  const session = new Session()
  session.connect()
  await session.post('Profiler.enable')
  await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true })
  runInNewContext(result.code, { foo() {}, track: (value) => value }, { filename: url })
  const coverage = (await session.post('Profiler.takePreciseCoverage')).result.find((script) => script.url === url)
  session.disconnect()

  const data = await convert({ ast: parse(result.code), code: result.code, coverage, sourceMap: { ...result.map } })
  const [{ statementMap, s: counts }] = Object.values(data)
  const offsetOf = ({ line, column }) => source.line(line).offset + Math.min(column, source.line(line).text.length)
  return Object.entries(statementMap).map(([key, { start, end }]) => [
    source.text.slice(offsetOf(start), offsetOf(end)).trim(),
    counts[key],
  ])
}

test.each([
  ['a string', ';'],
  ['a string with a line end', ';\n'],
  ['a fragment', code`;`],
  ['a function', (writer) => writer.write(';')],
])('a statement keeps its extent when %s is written after it', async (_, semicolon) => {
  const source = new Source('in.js', 'foo(\n1,\n2\n)\nif (!foo) {\n  foo = foo\n    .name\n}')
  const editor = new Editor(source)
  for (const statement of nodesOf(parse(source.text), ({ type }) => type === 'ExpressionStatement')) {
    editor.after(statement, semicolon)
  }
  expect(await statementsOf(editor, source)).toEqual([
    ['foo(\n1,\n2\n)', 1],
    ['if (!foo) {\n  foo = foo\n    .name\n}', 1],
    ['foo = foo\n    .name', 0],
  ])
})

test('a wrapped expression keeps its extent', async () => {
  const source = new Source('in.js', 'const size = foo\n  .length, other = 1')
  const editor = new Editor(source)
  editor.wrap(parse(source.text).body[0].declarations[0].init, 'track(', ')')
  expect(await statementsOf(editor, source)).toEqual([
    ['foo\n  .length', 1],
    ['1', 1],
  ])
})

test('the range of a closing value is still its whole target', () => {
  const editor = new Editor(new Source('in', 'a + b'))
  editor.after([0, 5], ';')
  editor.after([0, 5], code`!`)
  const sink = new RangeSink()
  new Writer({ sink }).append(editor.slice())
  expect(sink.ranges.map(({ span }) => span.text)).toEqual(['a + b', 'a + b', 'a + b'])
})
