// mapwright check, locate and view. Columns count from 1 here, as in stack traces.

import { basename, isAbsolute, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { type InspectOptions, inspect } from '../inspect/check.js'
import { outputAsCounted } from '../inspect/counting.js'
import { originIn } from '../inspect/origin-at.js'
import { printable } from '../inspect/printable.js'
import { writePage } from '../inspect/render-html.js'
import type { ColumnUnit } from '../source/columns.js'
import type { Position } from '../source/node.js'
import type { Source } from '../source/source.js'
import { UsageError, warn } from './failure.js'
import { decodeMap, isCss, type MapFile, mapOf, readSources, renameSources } from './map-file.js'
import { choice, onlyFile, readArguments } from './options.js'
import { isFile, realPath, shortPath } from './paths.js'
import { labelOf, readText } from './read.js'
import { frameAt, reportOf } from './report.js'
import { writeAll, writeStdout } from './write.js'

const TEXT = { type: 'string' } as const

/** What a user gives as FILE:LINE:COLUMN. Here the column counts from 0, in `unit`. */
interface FilePosition extends Position {
  given: string
  path: string
  unit: ColumnUnit
}

export async function checkCommand(args: string[]): Promise<void> {
  const { values, files } = readArguments(args, { map: TEXT, json: { type: 'boolean' } })
  const path = onlyFile('check', files)
  const { code, file, options } = await load(path, values.map)
  await readSources(renameSources(file, shortPath), () => true)
  const { output, problems } = inspect(code, file, options, path)
  if (problems.list.some(({ severity }) => severity === 'error')) process.exitCode = 1
  say(values.json ? JSON.stringify(problems.list, null, 2).split('\n') : reportOf(labelOf(path), output, problems))
}

export async function locateCommand(args: string[]): Promise<void> {
  const { values, files } = readArguments(args, { map: TEXT, columns: TEXT })
  const given = onlyFile('locate', files, 'FILE:LINE:COLUMN')
  const place = placeOf(given, values.columns)
  if (!place) throw new UsageError(`locate takes FILE:LINE:COLUMN, both numbers from 1, but got "${given}"`)
  const { code, file, options } = await load(place.path, values.map)
  const paths = renameSources(file, shortPath)
  const map = decodeMap(file)
  const output = outputAsCounted(code, map, options.lineTerminators)
  const position = positionIn(output, place)
  const wanted = map.segmentAt(position.line, position.column)?.source?.name
  await readSources(paths, (name) => name === wanted)
  const origin = originIn(decodeMap(file), output, position)
  if (!origin) throw new Error(`${given}: this position is unmapped`)
  say([`${origin.source.name || '(no name)'}:${origin.line}:${origin.column + 1}`, ...frameAt(origin.source, origin)])
}

export async function viewCommand(args: string[]): Promise<void> {
  const { values, files } = readArguments(args, { map: TEXT, columns: TEXT, output: { ...TEXT, short: 'o' } })
  if (values.output === '') throw new UsageError('-o needs a path')
  const given = onlyFile('view', files)
  const place = isFile(given) ? undefined : placeOf(given, values.columns)
  const path = place?.path ?? given
  const { code, file, options } = await load(path, values.map)
  const paths = renameSources(file, (source) => relative('.', source))
  const mapped = new Set<string | undefined>()
  // An unreadable map is an error here, since a page with no mappings would look like success.
  decodeMap(file).forEach(({ source }) => void mapped.add(source?.name))
  const read = await readSources(paths, (name, real) => {
    const reason = mapped.has(name) ? reasonToWithhold(real) : 'nothing maps to it'
    if (reason) warn(`the page does not show ${name}, as ${reason}`)
    return !reason
  })

  const inspection = inspect(code, file, options, path)
  const parts: Buffer[] = []
  const start = place && positionIn(inspection.output, place)
  writePage(inspection, basename(labelOf(path)), start, (part) => parts.push(Buffer.from(part)))
  const text = Buffer.concat(parts)
  if (values.output === undefined) return writeStdout(text)
  await writeAll(
    [{ path: values.output, text, madeFrom: [path, file.path, ...read] }],
    [path, file.path, ...paths.values()],
  )
}

async function load(path: string, map?: string): Promise<{ code: string; file: MapFile; options: InspectOptions }> {
  const code = await readText(path)
  const lineTerminators = isCss(path) ? 'css' : 'ecmascript'
  return { code, file: await mapOf(path, code, map), options: { lineTerminators } }
}

/** A map can name any file, and people pass a page on. Hidden files, such as `.env` or `.git/config`, hold secrets. */
function reasonToWithhold(real: string): string | undefined {
  const path = relative(realPath('.'), real)
  if (/^\.\.[\\/]/.test(path) || isAbsolute(path)) return 'it is outside the working folder'
  // pnpm and its like keep packages in a hidden folder.
  return /(^|[\\/])\./.test(path.replace(/node_modules[\\/]\.\w+(?=[\\/])/g, 'packages')) ? 'it is hidden' : undefined
}

function placeOf(given: string, columns = 'utf16'): FilePosition | undefined {
  const unit = choice('--columns', columns, ['utf16', 'utf8', 'codepoint', 'grapheme'])
  const [, file, line, column] = /^(.+):0*([1-9]\d*):0*([1-9]\d*)$/s.exec(given) ?? []
  if (!file) return undefined
  const path = file.startsWith('file://') ? fileURLToPath(file) : file
  return { given, path, line: Number(line), column: Number(column) - 1, unit }
}

/** The place with its column in UTF-16 code units. Throws if the code has no such place. */
function positionIn(code: Source, { given, line, column, unit }: FilePosition): Position {
  if (line > code.lineCount) throw new Error(`${given}: the file ends at line ${code.lineCount}`)
  const { offset, text } = code.line(line)
  const last = code.positionAt(offset + text.length, unit).column
  if (column > last) throw new Error(`${given}: the line ends at column ${last + 1}`)
  return code.positionAt(code.offsetAt({ line, column }, unit))
}

function say(lines: string[]): void {
  writeStdout(lines.map((line) => `${printable(line)}\n`).join(''))
}
