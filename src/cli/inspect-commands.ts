// mapwright check, locate and view. Columns count from 1 here, as in stack traces.

import { fileURLToPath } from 'node:url'
import { inspect } from '../inspect/check.js'
import { originalsAsCounted, outputAsCounted } from '../inspect/counting.js'
import { pageOf } from '../inspect/render-html.js'
import { tokenAround } from '../maps/kept-text.js'
import type { Problem } from '../maps/problem.js'
import type { LineTerminators } from '../source/lines.js'
import { JsonError, UsageError } from './failure.js'
import { shortPath } from './local-files.js'
import { decodeMap, isCss, type MapFile, mapOf, resolveSources } from './map-file.js'
import { onlyFile, readArguments } from './options.js'
import { labelOf, readMarkedText, withoutMark } from './read.js'
import { frameAt, reportOf } from './report.js'
import { expectNoOverwrite, writeAll, writeStdout } from './write.js'

const MAP_FLAG = { map: { type: 'string' } } as const

interface Loaded {
  code: string
  file: MapFile
  lineTerminators: LineTerminators
}

async function load(path: string, mapOption: string | undefined): Promise<Loaded> {
  const code = await readMarkedText(path)
  const file = await mapOf(path, withoutMark(code), mapOption)
  await resolveSources(file, (name, local) => (local ? shortPath(local.path) + local.query : name), readMarkedText)
  return { code, file, lineTerminators: isCss(path) ? 'css' : 'ecmascript' }
}

/** Keeps a file from sending commands to the terminal, and a name from taking several lines. */
function say(lines: string[]): void {
  writeStdout(lines.map((line) => `${line.replace(/[^\P{Cc}\t]/gu, '\ufffd')}\n`).join(''))
}

function sayJson(problems: Problem[]): void {
  writeStdout(`${JSON.stringify(problems, null, 2)}\n`)
}

export async function checkCommand(args: string[]): Promise<void> {
  const { values, files } = readArguments(args, { ...MAP_FLAG, json: { type: 'boolean' } })
  const path = onlyFile('check', files)
  const { code, file, lineTerminators } = await load(path, values.map).catch((error) => {
    // A script that asked for JSON gets this problem as it would any other.
    if (values.json && error instanceof JsonError)
      sayJson([{ severity: 'error', code: 'invalid-json', message: error.message }])
    throw error
  })
  const { output, problems } = inspect(code, file, { lineTerminators })
  if (problems.list.some(({ severity }) => severity === 'error')) process.exitCode = 1
  if (values.json) sayJson(problems.list)
  else say(reportOf(labelOf(path), output, problems))
}

export async function locateCommand(args: string[]): Promise<void> {
  const { values, files } = readArguments(args, MAP_FLAG)
  const place = onlyFile('locate', files, 'FILE:LINE:COLUMN')
  const [, path, lineText, columnText] = /^(.+):0*([1-9]\d*):0*([1-9]\d*)$/s.exec(place) ?? []
  if (!path) throw new UsageError(`locate takes FILE:LINE:COLUMN, both numbers from 1, but got "${place}"`)
  const [line, column] = [Number(lineText), Number(columnText) - 1]
  const { code, file, lineTerminators } = await load(
    path.startsWith('file://') ? fileURLToPath(path) : path,
    values.map,
  )
  const map = decodeMap(file)
  const output = outputAsCounted(code, map, lineTerminators)
  if (line > output.lineCount) throw new Error(`${place}: the file ends at line ${output.lineCount}`)
  const { text } = output.line(line)
  const { length } = text
  if (column > length) throw new Error(`${place}: the line ends at column ${length + 1}`)
  const found = map.segmentAt(line, column)
  // A coarse map may lead further, to the token at the position.
  const segment = found && map.segmentAt(line, tokenAround(text, found.column, column), output)
  if (!segment?.source) throw new Error(`${place}: this position is unmapped`)
  const { source, originalLine, originalColumn } = segment
  const frame = frameAt(originalsAsCounted(map).get(source) ?? source, { line: originalLine, column: originalColumn })
  say([`${source.name || '(no name)'}:${originalLine}:${originalColumn + 1}`, ...frame])
}

export async function viewCommand(args: string[]): Promise<void> {
  const { values, files } = readArguments(args, { ...MAP_FLAG, output: { type: 'string', short: 'o' } })
  if (values.output === '') throw new UsageError('-o needs a path')
  const path = onlyFile('view', files)
  const { code, file, lineTerminators } = await load(path, values.map)
  if (values.output !== undefined) expectNoOverwrite([values.output], [path, file.path])
  // An unreadable map is an error here, since a page with no mappings would look like success.
  const map = decodeMap(file)
  const text = pageOf(inspect(code, file, { lineTerminators }, map))
  if (values.output === undefined) writeStdout(text)
  else writeAll([{ path: values.output, text }])
}
