// Runs the ECMA-426 test suite (tc39/source-map-tests) in place: npm run conformance -- DIR

import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ListSink, RemapSink, readFragment, Source, SourceMapSink, Writer } from 'mapwright'
import { validate } from 'mapwright/inspect'

const [folder] = process.argv.slice(2)
if (!folder) {
  console.error('usage: npm run conformance -- DIR, where DIR holds source-map-spec-tests.json')
  process.exit(2)
}
const { tests } = JSON.parse(readFileSync(join(folder, 'source-map-spec-tests.json'), 'utf8'))
const readMap = (name) => readFileSync(join(folder, 'resources', name), 'utf8')

// An action needs only the maps, so blank text stands in for the generated file.
const BLANK_CODE = `${' '.repeat(2000)}\n`.repeat(50)

function throughFragment(map, { line, column }) {
  const sink = new ListSink()
  new Writer({ sink }).append(readFragment(BLANK_CODE, map))
  return sink.mappings.findLast(({ generated }) => generated.line === line && generated.column <= column)
}

function throughRemap(map, { line, column }) {
  const sink = new ListSink()
  new RemapSink(sink).mapped(1, 0, new Source('generated.js', undefined, { map }), line, column, undefined)
  return sink.mappings[0]
}

function expectMapping(trace, maps, action) {
  let found = { original: { line: action.generatedLine + 1, column: action.generatedColumn } }
  for (const map of maps) found = trace(map, found.original)
  // A null source has an empty name.
  assert.deepEqual(
    [
      found?.source || null,
      found?.original ? found.original.line - 1 : null,
      found?.original?.column ?? null,
      found?.name ?? null,
    ],
    [action.originalSource, action.originalLine, action.originalColumn, action.mappedName],
  )
}

/** A sink hears of a source only through a mapping, so this gives each source of the map one. */
function expectIgnored(map, { present }) {
  const fields = JSON.parse(map)
  const mapped = { ...fields, mappings: fields.sources.map((_, index) => (index ? 'CCAA' : 'AAAA')).join() }
  const [appended, remapped] = [new SourceMapSink(), new SourceMapSink()]
  new Writer({ sink: appended }).append(readFragment(BLANK_CODE, mapped))
  const source = new Source('generated.js', BLANK_CODE, { map: mapped })
  const writer = new Writer({ sink: new RemapSink(remapped) })
  for (const index of fields.sources.keys()) writer.write('x', source.span(index))
  for (const { sources, ignoreList = [] } of [appended.toJSON(), remapped.toJSON()]) {
    assert.deepEqual(
      ignoreList.map((index) => sources[index]),
      present,
    )
  }
}

function runAction(map, action) {
  if (action.actionType === 'checkIgnoreList') return expectIgnored(map, action)
  assert.match(action.actionType, /^checkMapping(Transitive)?$/)
  const maps = [map, ...(action.intermediateMaps ?? []).map(readMap)]
  expectMapping(throughFragment, maps, action)
  expectMapping(throughRemap, maps, action)
}

let [failed, actions] = [0, 0]
for (const { name, sourceMapFile, sourceMapIsValid, testActions = [] } of tests) {
  try {
    const map = readMap(sourceMapFile)
    const errors = validate(map).filter(({ severity }) => severity === 'error')
    assert.equal(errors.length === 0, sourceMapIsValid, errors[0]?.message ?? 'no error was reported')
    for (const action of testActions) runAction(map, action)
    actions += testActions.length
  } catch (error) {
    failed++
    console.log(`FAIL ${name}: ${error.message}`)
  }
}
const invalid = tests.filter((test) => !test.sourceMapIsValid).length
console.log(
  `${tests.length} maps, ${invalid} of them invalid; ${actions} actions, each through readFragment and RemapSink`,
)
console.log(`${tests.length - failed} passed, ${failed} failed`)
process.exitCode = failed > 0 ? 1 : 0
