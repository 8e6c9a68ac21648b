// check on the maps of large real files.

import { generate as babel } from '@babel/generator'
import { parse as babelParse } from '@babel/parser'
import { transformSync } from 'esbuild'
import { check } from 'mapwright/inspect'
import typescript from 'typescript5'
import { describe, expect, test } from 'vitest'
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
