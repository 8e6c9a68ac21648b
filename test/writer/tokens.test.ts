// A printer's token, and an edit's string, take a shortcut through the mapper. A writer with line terminators of its
// own takes none, so the usual four in another order give the general path's result for the same text.

import { Editor, ListSink, Source, Writer } from 'mapwright'
import { writeNode } from 'mapwright/estree'
import { expect, test } from 'vitest'
import { manyEdits } from '../../bench/edits.js'
import { parse, readDependency } from '../support/trees.js'

const MODULES = ['debounce', 'template', 'deburr']

function bothWays(source, write) {
  return [undefined, ['\u2029', '\u2028', '\r', '\n']].map((lineTerminators) => {
    const sink = new ListSink()
    const writer = new Writer({ sink, source, lineTerminators })
    // Often enough to fill several batches, and both inside a `within` and outside.
    for (let round = 0; round < 8; round++) {
      if (round % 2) writer.within(source.span(0, 1), () => writer.indented(() => write(writer)))
      else write(writer)
    }
    expect(sink.mappings.length).toBeGreaterThan(100)
    return { code: writer.toString(), line: writer.line, column: writer.column, mappings: sink.mappings }
  })
}

test.each(MODULES)('%s is printed the same', (name) => {
  const code = readDependency(`lodash-es/${name}.js`)
  const comments = []
  const tree = parse(code, { onComment: comments })
  const [short, general] = bothWays(new Source('in.js', code), (writer) => writeNode(writer, tree, { comments }))
  expect(short).toEqual(general)
})

test.each(MODULES)('%s is edited the same', (name) => {
  const code = readDependency(`lodash-es/${name}.js`)
  const editor = new Editor(new Source('in.js', code))
  for (const { node, text, open, close } of manyEdits(parse(code))) {
    if (text === undefined) editor.wrap(node, open, `\n${close}`)
    else editor.replace(node, text)
  }
  const [short, general] = bothWays(editor.source, (writer) => writer.append(editor.slice()))
  expect(short).toEqual(general)
})
