import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { folderWith, ROOT, runNode } from './folders.js'

export const MAIN = join(ROOT, 'dist/cli/main.js')

/** A folder with these files, and the command run in it. */
export function workspace(files) {
  const cwd = folderWith(files)
  const run = (args, input = '') =>
    runNode([MAIN, ...(typeof args === 'string' ? args.split(' ') : args)], { cwd, input })
  return {
    cwd,
    run,
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
    /** Returns what a successful run printed. */
    ok(args, input) {
      const { status, stderr, stdout } = run(args, input)
      expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
      return stdout
    },
    /** A failure is one line, with no stack trace. */
    fails(args, status, message, input) {
      const result = run(args, input)
      expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(/^mapwright: .*\n$/) })
      expect(result.stderr).toMatch(message)
    },
  }
}

const utf16 = (text) => Buffer.from(text, 'utf16le')

/** The ways in which people save a text. */
export const FORMS = {
  'a BOM': (text) => `\ufeff${text}`,
  'UTF-16 LE': (text) => utf16(`\ufeff${text}`),
  'UTF-16 BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 with no BOM': utf16,
  'CR LF': (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
}
