import { readdirSync, readFileSync } from 'node:fs'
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

test.each([
  [undefined, [4, 5, 6]],
  [['tea'], []],
])("with the orders %j, c8 finds the lines %j of the compiler's template uncovered", (orders, expected) => {
  const user = { name: 'Ada', address: { city: 'London' }, orders }
  const cwd = folderWith({ 'use.mjs': `import render from './out/greeting.mjs'; render(${JSON.stringify({ user })})` })
  runNode([join(EXAMPLES, 'template-compiler.js')], { cwd })
  const c8 = [join(ROOT, 'node_modules/c8/bin/c8.js'), '--reporter=json', process.execPath, 'use.mjs']
  expect(runNode(c8, { cwd })).toMatchObject({ status: 0, stderr: '' })

  const report = JSON.parse(readFileSync(join(cwd, 'coverage/coverage-final.json'), 'utf8'))
  const { statementMap, s: counts } = report[join(cwd, 'out/greeting.txt')]
  expect(Object.keys(counts)).toHaveLength(7)
  const uncovered = Object.keys(counts).filter((key) => counts[key] === 0)
  expect(uncovered.map((key) => statementMap[key].start.line)).toEqual(expected)
})
