import { eachMapping, TraceMap } from '@jridgewell/trace-mapping'
import { ListSink, SourceMapSink, TeeSink, Writer } from 'mapwright'
import { expect, test } from 'vitest'
import { filesOf, manyEdits, WORKLOADS, withEditor, withMagicString } from '../../bench/edits.js'
import { checkRandomEdits, TEXTS } from '../support/editor-model.js'
import { readDependency } from '../support/trees.js'

test.each([
  ...Object.entries(TEXTS).map(([name, text]) => [name, text, 2000]),
  ['a real module', readDependency('lodash-es/debounce.js'), 150],
])('many random edits of a text with %s agree with the model', (_, text, runs) => {
  expect(checkRandomEdits(text, 2, runs)).toBeGreaterThan(runs * 0.4)
})

test.each(Object.keys(TEXTS))('many random edits with moves of a text with %s agree with the model', (name) => {
  expect(checkRandomEdits(TEXTS[name], 4, 3000, { moves: true })).toBeGreaterThan(800)
})

/** Each mapping by its generated position. */
function mappingsOf(map) {
  const mappings = new Map()
  eachMapping(new TraceMap(map), (each) => {
    mappings.set(each.generatedLine * 2 ** 20 + each.generatedColumn, each.originalLine * 2 ** 20 + each.originalColumn)
  })
  return mappings
}

test.each(Object.keys(WORKLOADS))(
  "%s: magic-string's text, and each kept token where its finest map has it",
  (name) => {
    let tokens = 0
    for (const file of filesOf(name, name.endsWith('modules') ? manyEdits : undefined)) {
      // The banner goes below a pragma, which magic-string does not know.
      if (file.text.startsWith('/* eslint-disable')) continue
      // As offsets, since magic-string does not know that a call takes in its annotation.
      const edits = file.edits.map((edit) => ({ ...edit, node: [edit.node.start, edit.node.end] }))
      const editor = withEditor({ ...file, edits })
      const magic = withMagicString(file)
      const { code, map } = editor.print()
      expect(code === magic.toString()).toBe(true)

      // magic-string maps each kept character, and the start of each replacement.
      const ours = mappingsOf(map)
      const lines = file.text.split('\n')
      const starts = new Set(
        lines.flatMap((line, index) =>
          [...line.matchAll(/[\p{IDC}$]+|\S/gu)].map((token) => (index + 1) * 2 ** 20 + token.index),
        ),
      )
      const theirs = [...mappingsOf(magic.generateMap({ hires: true }))].filter(([, original]) => starts.has(original))
      expect(theirs.filter(([generated, original]) => ours.get(generated) !== original)).toEqual([])
      tokens += theirs.length

      const [heard, encoded] = [new ListSink(), new SourceMapSink()]
      new Writer({ sink: new TeeSink(heard, encoded) }).append(editor.slice())
      expect(heard.mappings.length).toBe(ours.size)
      expect(encoded.toJSON().mappings === map.mappings).toBe(true)
    }
    expect(tokens).toBeGreaterThan(100_000)
  },
)
