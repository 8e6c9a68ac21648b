// mapwright check, locate and view. Columns count from 1 here, as in stack traces.

import { fileURLToPath } from 'node:url'
import { check, type Problem, renderHtml } from '../inspect/index.js'
import { InputMap } from '../maps/input-map.js'
import type { LineTerminators } from '../source/lines.js'
import type { Position } from '../source/node.js'
import { Source } from '../source/source.js'
import { attempt, JsonError, UsageError } from './failure.js'
import { mapOf, resolveSources, shortPath } from './map-file.js'
import { onlyFile, readArguments } from './options.js'
import { labelOf, readText } from './read.js'
import { expectNoOverwrite, writeAll } from './write.js'

const MAP_FLAG = { map: { type: 'string' } } as const
/** Columns shown on each side of a position in a long line. */
const CONTEXT = 60

async function load(path: string, mapOption: string | undefined) {
  const code = await readText(path)
  const file = await mapOf(path, code, mapOption)
  await resolveSources(file, shortPath, true)
  const lineTerminators: LineTerminators = /\.css$/i.test(path) ? 'css' : 'ecmascript'
  const output = new Source(labelOf(path), code, { lineTerminators })
  const read = (): InputMap => attempt(file.path ?? output.name, () => InputMap.read(file.map))
  return { code, map: file.map, options: { lineTerminators }, output, read, paths: [path, file.path ?? path] }
}

/** Keeps a file from sending commands to the terminal. */
function say(text: string): void {
  process.stdout.write(`${text.replace(/[^\P{Cc}\t\n]/gu, '\ufffd')}\n`)
}

function sayJson(problems: Problem[]): void {
  process.stdout.write(`${JSON.stringify(problems, null, 2)}\n`)
}

/** The position's line with a caret under it, or nothing if there is no such line. */
function frameAt(source: Source, { line, column }: Position): string[] {
  if (source.text === undefined || line > source.lineCount) return []
  const { text, offset } = source.line(line)
  const at = Math.min(column, text.length)
  const from = Math.max(at - CONTEXT, 0)
  return source
    .span(offset + at)
    .frame()
    .split('\n')
    .map((row) => {
      const gutter = row.indexOf('|') + 2
      return row.slice(0, gutter) + row.slice(gutter + from, gutter + at + CONTEXT)
    })
}

export async function checkCommand(args: string[]): Promise<void> {
  const { values, files } = readArguments(args, { ...MAP_FLAG, json: { type: 'boolean' } })
  const loaded = await load(onlyFile('check', files), values.map).catch((error) => {
    // A script that asked for JSON gets this problem as it would any other.
    if (values.json && error instanceof JsonError)
      sayJson([{ severity: 'error', code: 'invalid-json', message: error.message }])
    throw error
  })
  const { code, map, options, output } = loaded
  const problems = check(code, map, options)
  const errors = problems.filter(({ severity }) => severity === 'error').length
  if (errors > 0) process.exitCode = 1
  if (values.json) {
    sayJson(problems)
    return
  }
  for (const { severity, code, message, generated } of problems) {
    const place = generated ? `${output.name}:${generated.line}:${generated.column + 1}` : output.name
    say(
      [`${place}: ${severity}: ${message} (${code})`, ...(generated ? frameAt(output, generated) : []), ''].join('\n'),
    )
  }
  const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`
  say(`${output.name}: ${count(errors, 'error')}, ${count(problems.length - errors, 'warning')}`)
}

export async function locateCommand(args: string[]): Promise<void> {
  const { values, files } = readArguments(args, MAP_FLAG)
  const place = onlyFile('locate', files, 'FILE:LINE:COLUMN')
  const [, file, lineText, columnText] = /^(.+):0*([1-9]\d*):0*([1-9]\d*)$/s.exec(place) ?? []
  if (!file) throw new UsageError(`locate takes FILE:LINE:COLUMN, both numbers from 1, but got "${place}"`)
  const [line, column] = [Number(lineText), Number(columnText) - 1]
  const { output, read } = await load(file.startsWith('file://') ? fileURLToPath(file) : file, values.map)
  const map = read()
  if (line > output.lineCount) throw new Error(`${place}: the file ends at line ${output.lineCount}`)
  const { length } = output.line(line).text
  if (column > length) throw new Error(`${place}: the line ends at column ${length + 1}`)
  const segment = map.segmentAt(line, column)
  if (!segment?.source) throw new Error(`${place}: this position is unmapped`)
  const { source, originalLine, originalColumn } = segment
  const frame = frameAt(source, { line: originalLine, column: originalColumn })
  say([`${source.name || '(no name)'}:${originalLine}:${originalColumn + 1}`, ...frame].join('\n'))
}

export async function viewCommand(args: string[]): Promise<void> {
  const { values, files } = readArguments(args, { ...MAP_FLAG, output: { type: 'string', short: 'o' } })
  if (values.output === '') throw new UsageError('-o needs a path')
  const { code, map, options, read, paths } = await load(onlyFile('view', files), values.map)
  if (values.output !== undefined) expectNoOverwrite([values.output], paths)
  // A page of a map that cannot be read would look like success.
  read()
  const text = renderHtml(code, map, options)
  if (values.output === undefined) process.stdout.write(text)
  else writeAll([{ path: values.output, text }])
}
