// check on the maps of large real files.

import { join } from 'node:path'
import { generate as babel } from '@babel/generator'
import { parse as babelParse } from '@babel/parser'
import { transformSync } from 'esbuild'
import { print, Source } from 'mapwright'
import { check } from 'mapwright/inspect'
import typescript from 'typescript5'
import { describe, expect, test } from 'vitest'
import { MAIN } from '../support/command.js'
import { folderWith, runNode } from '../support/folders.js'
import { BENCHMARK_FILES, readDependency, reprint } from '../support/trees.js'

const errorsIn = (code, map) => check(code, map).filter(({ severity }) => severity === 'error')

describe.each(BENCHMARK_FILES)('check on %s', (file) => {
  const text = readDependency(file)

  test('finds nothing in ours', () => {
    const { code, map } = reprint(text)
    expect(check(code, map)).toEqual([])
  })

  test("finds no error in Babel's, TypeScript's or esbuild's", () => {
    const compilerOptions = { target: 'esnext', module: 'esnext', sourceMap: true, inlineSources: true }
    const compiled = typescript.transpileModule(text, { compilerOptions })
    for (const { code, map } of [
      babel(babelParse(text, { sourceType: 'unambiguous' }), { sourceMaps: true, sourceFileName: 'in.js' }, text),
      { code: compiled.outputText, map: compiled.sourceMapText },
      transformSync(text, { sourcemap: true, minify: true }),
    ]) {
      expect(errorsIn(code, map)).toEqual([])
    }
  })
})

describe("the command warns of a declaration file's map just when TypeScript ignores that map", () => {
  const text = 'export declare const a: 1'
  const { map } = print(new Source('in.ts', text).span(0, text.length), { file: 'a.d.ts', sourcesContent: false })
  const inline = (type) => `data:${type};base64,${btoa(map)}`

  test.each([
    ['a plain one', true, {}, 'map.json'],
    ['with sourcesContent', false, { sourcesContent: [text] }, 'map.json'],
    ['with no file', false, { file: undefined }, 'map.json'],
    ['with sections', false, { mappings: undefined, sections: [{ offset: { line: 0, column: 0 }, map }] }, 'map.json'],
    ['inline', false, {}, inline('application/json')],
    ['inline, with a charset', true, {}, inline('application/json;charset=utf-8')],
  ])('%s', (_, isFollowed, fields, url) => {
    const cwd = folderWith({
      'in.ts': text,
      'a.d.ts': `${text}\n//# sourceMappingURL=${url}`,
      'map.json': JSON.stringify({ ...map, ...fields }),
    })
    const fileName = join(cwd, 'a.d.ts')
    const service = typescript.createLanguageService({
      ...typescript.sys,
      useCaseSensitiveFileNames: () => true,
      getCompilationSettings: () => ({ noLib: true, types: [] }),
      getDefaultLibFileName: () => 'lib.d.ts',
      getScriptFileNames: () => [fileName],
      getScriptVersion: () => '1',
      getScriptSnapshot: (name) => typescript.ScriptSnapshot.fromString(typescript.sys.readFile(name)),
    })
    service.getProgram()
    const found = service.getSourceMapper().tryGetSourcePosition({ fileName, pos: text.indexOf('a:') })
    expect(found?.fileName).toBe(isFollowed ? join(cwd, 'in.ts') : undefined)
    const kinds = JSON.parse(runNode([MAIN, 'check', 'a.d.ts', '--json'], { cwd }).stdout).map(({ code }) => code)
    expect(kinds).toEqual(isFollowed ? [] : ['ignored-by-typescript'])
  })
})
