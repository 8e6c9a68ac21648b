import { expect, test } from 'vitest'
import { folderWith, runNode } from '../support/folders.js'
import { readFixture, reprint } from '../support/trees.js'

function framesOf(file, cwd) {
  const { stdout, stderr } = runNode(['--enable-source-maps', file], { cwd })
  expect(stderr).toBe('')
  return JSON.parse(stdout).map((stack) => stack.match(/(?<=in\.js:)\d+:\d+|out\.js.*|did not throw/g).join(' < '))
}

test.each(['\n', '\r\n'])('each stack frame of a reprint is that of the original, with %j', (lineEnd) => {
  const text = readFixture('throwing.js').replaceAll('\n', lineEnd)
  const { code, map } = reprint(text, undefined, { lineEnd })
  const folder = folderWith({
    'in.js': text,
    'out.js': `${code}//# sourceMappingURL=out.js.map`,
    'out.js.map': JSON.stringify(map),
  })
  const original = framesOf('in.js', folder)
  expect(original.length).toBeGreaterThan(100)
  expect(original).not.toContain('did not throw')
  expect(framesOf('out.js', folder)).toEqual(original)
})
