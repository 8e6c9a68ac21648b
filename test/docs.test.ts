// Runs each JavaScript sample of the docs. A comment that starts with an arrow gives a line that the sample prints.

import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { folderWith, ROOT, runNode } from './support/folders.js'

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
]

describe.each(PAGES)('%s', (page) => {
  const text = readFileSync(join(ROOT, page), 'utf8')

  test('its links lead to files', () => {
    const links = [...text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, link]) => link)
    expect(links.filter((link) => !existsSync(join(ROOT, dirname(page), link)))).toEqual([])
  })

  for (const [index, [, sample]] of [...text.matchAll(/^```js\n([\s\S]*?)^```$/gm)].entries()) {
    test(`sample ${index + 1} prints what it says`, () => {
      // Inside the project, where its own name can be imported.
      const cwd = folderWith({ 'sample.js': sample }, join(ROOT, 'out'))
      const { status, stderr, stdout } = runNode(['sample.js'], { cwd, env: {} })
      expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
      expect(stdout.trimEnd()).toBe([...sample.matchAll(/\/\/ → ?(.*)/g)].map(([, line]) => line).join('\n'))
    })
  }
})
