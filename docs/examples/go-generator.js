// From a YAML schema to Go, through gofmt and the compiler, and from the compiler's errors back to the schema. It needs
// `go` and `gofmt` on the PATH.

import assert from 'node:assert/strict'
import { execFileSync, spawnSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { code, join, originAt, print, realign, reindent, Source } from 'mapwright'
import { parseDocument } from 'yaml'

const schema = new Source(
  'parcel.yaml',
  `name: Paket
description: "A parcel.\\n\\nIts sizes are in metres."
fields:
  Empfänger: { type: string, default: '"Zoë"' }
  Stückzahl: { type: int, default: '"zwölf"' }
  Größe: { type: Meter, default: 1.50 }
`,
)
const root = parseDocument(schema.text).contents

/** A scalar's text, which maps to that scalar. */
const text = (scalar) => code.from(scalar)`${scalar.source}`
const name = text(root.get('name', true))
const fields = root.get('fields').items.map(({ key, value }) => ({
  name: text(key),
  type: text(value.get('type', true)),
  initial: text(value.get('default', true)),
}))

// The generator takes no care of the layout, which is gofmt's job.
const file = code`
  package parcel
  ${reindent(text(root.get('description', true)), { prefix: '// ' })}
  type ${name} struct {
  ${join(
    fields.map((field) => code`${field.name} ${field.type}`),
    '\n',
  )}
  }
  func New${name}() ${name} { return ${name}{
  ${join(
    fields.map((field) => code`${field.name}:${field.initial},`),
    '\n',
  )}
  } }`

// Go ends a line only at LF.
const lineTerminators = ['\n']
const printed = print(file, { source: schema, locate: ({ range }) => [range[0], range[1]], lineTerminators })
const formatted = execFileSync('gofmt', { input: printed.code, encoding: 'utf8' })
const { map } = realign(printed, formatted, { lineTerminators })
console.log(formatted)

mkdirSync('out', { recursive: true })
writeFileSync('out/parcel.go', formatted)
const { stderr } = spawnSync('go', ['build', 'out/parcel.go'], { encoding: 'utf8' })

const output = new Source('out/parcel.go', formatted, { map, lineTerminators })
const blamed = []
for (const [, line, column, message] of stderr.matchAll(/parcel\.go:(\d+):(\d+): (.*)/g)) {
  // Go counts a column in bytes, from 1.
  const point = originAt(output, { line: Number(line), column: column - 1 }, 'utf8')
  console.log(`${point.source.name}:${point.line}:${point.column + 1}: ${message}\n${point.frame()}\n`)
  blamed.push(schema.text.slice(schema.offsetAt(point)).match(/^[^,\s]+/)[0])
}
assert.deepEqual(blamed.sort(), [`'"zwölf"'`, 'Meter'], stderr)
