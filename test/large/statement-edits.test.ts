// Real files, with random statements removed, moved and wrapped by an editor.

import { transformSync } from 'esbuild'
import { format } from 'prettier'
import { expect, test } from 'vitest'
import { editStatements, parseTypeScript } from '../support/statement-edits.js'
import { nodesOf, readDependency } from '../support/trees.js'

const FILES = [
  'acorn/dist/acorn.mjs',
  'three/src/core/Object3D.js',
  'three/src/math/Triangle.js',
  'three/src/nodes/accessors/Position.js',
  'rxjs/src/internal/Observable.ts',
]

/** The callees of the calls that esbuild reads as free of side effects, which it marks in its output. */
function markedIn(text) {
  const { code } = transformSync(text, { loader: 'ts' })
  return new Set(Array.from(code.matchAll(/@__PURE__ \*\/ (?!\()((?:new )?[\w$.]+)/g), ([, callee]) => callee))
}

/** A list of exports may name a declaration that was removed, which esbuild would refuse. */
const withoutExportLists = (code) => code.replace(/export\s*\{[^}]*\}/g, '')

test.each(FILES.flatMap((name) => [true, false].map((semi) => [name, semi])))(
  '%s, with semicolons: %s',
  async (name, semi) => {
    const text = await format(readDependency(name), { parser: 'typescript', semi })
    const marked = markedIn(text)
    for (let seed = 1; seed <= (text.length > 100_000 ? 4 : 25); seed++) {
      const code = editStatements(text, seed * 7919, 0.3)
      if (marked.size > 0)
        expect([...markedIn(withoutExportLists(code))].filter((callee) => !marked.has(callee))).toEqual([])
    }
  },
)

test('each decorator stays on its own class', () => {
  const classes = Array.from({ length: 40 }, (_, n) => `@tag(${n})\n${n % 3 ? 'export ' : ''}class C${n} {}\nuse(${n})`)
  for (let seed = 1; seed <= 50; seed++) {
    const tree = parseTypeScript(editStatements(classes.join('\n'), seed * 7919, 0.5))
    for (const { id, decorators } of nodesOf(tree).filter(({ type }) => type === 'ClassDeclaration')) {
      expect(decorators.map(({ expression }) => `C${expression.arguments[0].value}`)).toEqual([id.name])
    }
  }
})
