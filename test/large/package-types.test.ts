// The installed package's types, under each way in which TypeScript resolves a module.

import { join } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT, runNode } from '../support/folders.js'
import { install } from '../support/install.js'
import { readFixture } from '../support/trees.js'

const typed = readFixture('typed-use.ts')

const MAKER = `import { Source, Writer } from 'mapwright'
export const source = new Source('in.js', 'a')
export const writer = new Writer({ source })`

const user = (maker) => `import { print, writeNode } from 'mapwright/estree'
import { code, Editor } from 'mapwright'
import { source, writer } from '${maker}'
writeNode(writer, { type: 'Identifier', name: 'a' }, { comments: null })
interface Wrapper { type: 'Wrapper'; inner: { type: string } }
declare const wrapper: Wrapper
print(wrapper, {
  handlers: {
    Wrapper: (node: Wrapper, _, next) => next(node.inner),
    ThisExpression: (_, __, next) => next({ type: 'Identifier', name: 'self' }),
  },
})
export const { mappings }: { mappings: string } = print({ type: 'ThisExpression' }, { source }).map
const kept = new Editor(source).slice({ start: 0, end: 1 })
print({ type: 'CallExpression', callee: kept, arguments: [code\`b + \${kept}\`], optional: false }, { source })
writeNode(writer, { type: 'Program', body: [{ type: 'ReturnStatement', argument: kept }] })
print(wrapper, { handlers: { Wrapper: (_, __, next) => next(kept) } })
// @ts-expect-error: the types are not any
print(1)`

/** A class made in CommonJS is used in an ES module, as Node allows. */
const BOTH_KINDS = {
  'ours.mts': typed,
  'ours.cts': typed,
  'theirs.mts': typed.split('// mapwright alone')[0].replace('mapwright/astring', 'astring'),
  'maker.cts': MAKER,
  'user.mts': user('./maker.cjs'),
}
const PLAIN = { 'ours.ts': typed, 'maker.ts': MAKER, 'user.ts': user('./maker') }

function compile(compiler, options, files, packages) {
  const compilerOptions = { strict: true, target: 'es2022', noEmit: true, ...options }
  const cwd = install({ ...files, 'tsconfig.json': JSON.stringify({ compilerOptions }) }, packages)
  const { stdout, status } = runNode([join(ROOT, 'node_modules', compiler, 'bin/tsc')], { cwd })
  return { stdout, status }
}

test.each([
  ['typescript7', 'nodenext', 'nodenext', BOTH_KINDS],
  ['typescript7', 'bundler', 'esnext', PLAIN],
  ['typescript5', 'nodenext', 'nodenext', BOTH_KINDS],
  ['typescript5', 'node16', 'node16', BOTH_KINDS],
  ['typescript5', 'node10', 'commonjs', PLAIN],
])("in %s under %s, the types are whole and stand in for astring's", (compiler, moduleResolution, module, files) => {
  const packages = ['@types/node', 'rollup', 'source-map', 'source-map-js']
  expect(compile(compiler, { module, moduleResolution, types: ['node'] }, files, packages)).toEqual({
    stdout: '',
    status: 0,
  })
})

test("the types need neither Node's nor the DOM's", () => {
  const entries = ['', '/astring', '/estree', '/inspect']
  const files = { 'all.mts': entries.map((entry, i) => `export * as entry${i} from 'mapwright${entry}'`).join('\n') }
  expect(compile('typescript7', { module: 'nodenext', lib: ['es2022'], types: [] }, files)).toEqual({
    stdout: '',
    status: 0,
  })
})

test.each(['typescript7', 'typescript5'])(
  'in %s, options may be undefined under exactOptionalPropertyTypes',
  (compiler) => {
    const options = { module: 'nodenext', exactOptionalPropertyTypes: true, types: [] }
    expect(compile(compiler, options, { 'options.mts': readFixture('typed-options.ts') })).toEqual({
      stdout: '',
      status: 0,
    })
  },
)
