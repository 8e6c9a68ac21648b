import { join } from 'node:path'
import { expect, test } from 'vitest'
import { folderWith, ROOT, runNode } from '../support/folders.js'

test('the options of maps and sinks take undefined under exactOptionalPropertyTypes', () => {
  const text = `import { findMapComment, readFragment, SourceMapSink } from 'mapwright'
    const sink = new SourceMapSink({ file: undefined, sourceRoot: undefined, sourcesContent: undefined })
    const comment = findMapComment(sink.toComment({ url: undefined, language: undefined }))
    readFragment('', comment?.map ?? { mappings: [] }, { source: undefined })
    // @ts-expect-error
    readFragment('', '', { source: 'a.vue' })`
  const file = join(folderWith({ 'use.ts': text }, join(ROOT, 'out')), 'use.ts')
  const flags = '--ignoreConfig --noEmit --strict --exactOptionalPropertyTypes --module nodenext'.split(' ')
  expect(runNode(['node_modules/typescript7/bin/tsc', ...flags, file])).toMatchObject({ status: 0, stdout: '' })
})

test("a map has the type of Babel 8's inputSourceMap, and a decoded Source has a text to parse", () => {
  const text = `import { parse } from 'acorn'
    import { Editor, Source, SourceMapSink } from 'mapwright'
    interface InputSourceMap {
      version: number
      sources: string[]
      names: string[]
      sourceRoot?: string | undefined
      sourcesContent?: string[] | undefined
      mappings: string
      file: string
    }
    const source = Source.decode('a.js', new Uint8Array())
    parse(source.text, { ecmaVersion: 'latest' })
    export const maps: InputSourceMap[] = [new Editor(source).print().map, new SourceMapSink().toJSON()]`
  const file = join(folderWith({ 'use.ts': text }, join(ROOT, 'out')), 'use.ts')
  const flags = '--ignoreConfig --noEmit --strict --module nodenext'.split(' ')
  expect(runNode(['node_modules/typescript7/bin/tsc', ...flags, file])).toMatchObject({ status: 0, stdout: '' })
})
