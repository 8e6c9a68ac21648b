import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { folderWith, ROOT, runNode } from '../support/folders.js'

test("the docs' recipe hands print's map to a webpack loader's callback in strict TypeScript", () => {
  const file = 'fixtures/typed-loader.ts'
  const recipe = readFileSync(join(ROOT, file), 'utf8').replace(/^\/\/.*\n/, '')
  expect(readFileSync(join(ROOT, 'docs/input-maps.md'), 'utf8')).toContain(recipe)
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --types node'.split(' ')
  expect(runNode(['node_modules/typescript7/bin/tsc', ...flags, file])).toMatchObject({ status: 0, stdout: '' })
})

test("the example's loader builds after esbuild with maps off, whose map is ''", () => {
  const script = `import webpack from 'webpack'
    const [context, ...use] = process.argv.slice(1)
    const output = { path: context, filename: 'out.js' }
    webpack({ mode: 'none', devtool: false, context, entry: './a.ts', output, module: { rules: [{ use }] } },
      (error, stats) => console.log(error ?? stats.toString('errors-only')))`
  const folder = folderWith(
    {
      'a.ts': "console.debug('gone')\nconsole.log(6 * 7 as number)",
      'esbuild-loader.cjs': `module.exports = function (text) {
        const { code, map } = require('esbuild').transformSync(text, { loader: 'ts', sourcemap: this.sourceMap })
        this.callback(null, code, map)
      }`,
    },
    join(ROOT, 'out'),
  )
  const loaders = [join(ROOT, 'docs/examples/webpack-loader.js'), join(folder, 'esbuild-loader.cjs')]
  expect(runNode(['--input-type=module', '-e', script, folder, ...loaders])).toMatchObject({ stdout: '\n', stderr: '' })
  expect(runNode(['--input-type=commonjs'], { input: readFileSync(join(folder, 'out.js')) }).stdout).toBe('42\n')
})
