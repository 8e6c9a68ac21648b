// Turns the recipes of a task file into a YAML workflow. Each recipe is a span of several lines, which `reindent` moves
// to the depth of its block scalar. A YAML reader must find the same scripts, and the map must lead back to each word.

import assert from 'node:assert/strict'
import { code, join, print, reindent, Source } from 'mapwright'
import { SourceMapConsumer } from 'source-map-js'
import { parse } from 'yaml'

const source = new Source(
  'Tasks',
  `build:
\tnpm ci
\tfor entry in main worker; do
\t  esbuild "$entry.js" --bundle

\t  echo "built: $entry"
\tdone

check:
            npm test \\
              --coverage
`,
)

/** A task is a name, and below it the indented lines of its recipe. */
const tasks = Array.from(source.text.matchAll(/^(\w+):\n((?:[ \t].*\n|\n)+)/dgm), ({ indices }) => ({
  name: source.span(...indices[1]),
  recipe: source.span(...indices[2]).trim(),
}))

const step = ({ name, recipe }) => code.from(name)`
  - name: ${name}
    run: |
      ${reindent(recipe)}`

const result = print(code`
  jobs:
    all:
      steps:
        ${join(tasks.map(step), '\n')}\n`)
console.log(result.code)

assert.deepEqual(parse(result.code).jobs.all.steps, [
  {
    name: 'build',
    run: 'npm ci\nfor entry in main worker; do\n  esbuild "$entry.js" --bundle\n\n  echo "built: $entry"\ndone\n',
  },
  { name: 'check', run: 'npm test \\\n  --coverage\n' },
])

const reader = new SourceMapConsumer(result.map)
const sourceLines = source.text.split('\n')
for (const [index, text] of result.code.split('\n').entries()) {
  for (const { 0: word, index: column } of text.matchAll(/[\w$]+/g)) {
    if (['jobs', 'all', 'steps', 'name', 'run'].includes(word)) continue
    const original = reader.originalPositionFor({ line: index + 1, column })
    assert.ok(sourceLines[original.line - 1].startsWith(word, original.column), word)
  }
}
