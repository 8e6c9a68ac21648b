import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT, runNode } from '../support/folders.js'

test("the docs' recipe hands print's map to a webpack loader's callback in strict TypeScript", () => {
  const file = 'fixtures/typed-loader.ts'
  const recipe = readFileSync(join(ROOT, file), 'utf8').replace(/^\/\/.*\n/, '')
  expect(readFileSync(join(ROOT, 'docs/api.md'), 'utf8')).toContain(recipe)
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --types node'.split(' ')
  expect(runNode(['node_modules/typescript7/bin/tsc', ...flags, file])).toMatchObject({ status: 0, stdout: '' })
})
