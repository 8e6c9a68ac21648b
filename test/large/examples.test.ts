import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { folderWith, ROOT, runNode } from '../support/folders.js'

const EXAMPLES = join(ROOT, 'docs/examples')
const run = (name, ...args) => runNode([join(EXAMPLES, name), ...args], { cwd: folderWith() })

// Each checks its own map with an independent reader, and fails if that is wrong.
test.each(readdirSync(EXAMPLES))('%s runs', (name) => {
  expect(run(name)).toMatchObject({ status: 0, stderr: '', stdout: expect.stringMatching(/\S/) })
})

test('the first example verifies every mapping of ours, and few of those of astring', () => {
  const { stdout } = run('mid-chunk.js', join(ROOT, 'node_modules/jquery/dist/jquery.js'))
  const [ours, theirs] = [...stdout.matchAll(/(\d+) of (\d+)/g)].map(([, right, all]) => right / all)
  expect(ours).toBe(1)
  expect(theirs).toBeLessThan(0.5)
})
