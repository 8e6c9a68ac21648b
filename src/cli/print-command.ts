// mapwright print

import { statSync } from 'node:fs'
import { basename, dirname, join, relative, resolve, sep } from 'node:path'
import { pathToFileURL } from 'node:url'
import { type PrintOptions, print } from '../estree/index.js'
import { NoHandlerError } from '../estree/tree/errors.js'
import { outputAsCounted } from '../inspect/counting.js'
import type { InputMap } from '../maps/input-map.js'
import { resolveName } from '../maps/names.js'
import { dataUrlOf, encodeUrl, type SourceMap } from '../sinks/source-map-sink.js'
import { Source } from '../source/source.js'
import { attempt, reasonOf, UsageError } from './failure.js'
import { nameBeside, urlOf } from './local-files.js'
import { decodeMap, linkedMap, resolveSources } from './map-file.js'
import { choice, readArguments } from './options.js'
import { type Parsed, parseInput } from './parse.js'
import { labelOf, readMarkedText, readText, STDIN, withoutMark } from './read.js'
import { expectNoOverwrite, isSameFile, type OutputFile, writeAll, writeStdout } from './write.js'

const FLAGS = {
  output: { type: 'string', short: 'o' },
  indent: { type: 'string', short: 'i' },
  'line-end': { type: 'string', short: 'l' },
  'starting-indent-level': { type: 'string', short: 's' },
  map: { type: 'string' },
  detail: { type: 'string' },
  comments: { type: 'boolean' },
  'no-sources-content': { type: 'boolean' },
} as const

interface Printed {
  code: string
  map?: SourceMap
  /** The files that the input's own map made us read or refer to. */
  related: string[]
}

export async function printCommand(args: string[]): Promise<void> {
  const { values, files } = readArguments(args, FLAGS)
  const { output, indent, 'starting-indent-level': level = '0' } = values
  const inputs = files.length > 0 ? files : [STDIN]
  const mode = choice('--map', values.map ?? (output === undefined ? 'none' : 'file'), ['file', 'inline', 'none'])
  if (output === '') throw new UsageError('-o needs a path')
  if (output === undefined && mode === 'file') throw new UsageError('--map file needs -o, to say where the files go')
  if (output === undefined && mode === 'inline' && inputs.length > 1)
    throw new UsageError('--map inline with several inputs needs -o')
  if (!/^\d{1,4}$/.test(level)) throw new UsageError(`-s must be a whole number below 10000, but got "${level}"`)
  const options: PrintOptions = {
    indent: layoutText('-i', indent),
    lineEnd: layoutText('-l', values['line-end']),
    indentLevel: Number(level),
    comments: values.comments,
    detail: choice('--detail', values.detail ?? 'nodes', ['nodes', 'writes']),
    sourcesContent: !values['no-sources-content'],
  }

  const targets = output === undefined ? [] : targetsOf(inputs, output)
  const results: OutputFile[] = []
  const protectedFiles: string[] = []
  for (const [index, input] of inputs.entries()) {
    const path = targets[index] ?? STDIN
    const { code, map, related } = await printOne(input, options, mode !== 'none')
    // An input that -o names is replaced, and its old map with it.
    if (output === undefined || !isSameFile(input, output))
      protectedFiles.push(input, ...related.filter((each) => each !== resolve(output ?? '')))
    if (!map) {
      results.push({ path, text: code })
      continue
    }
    const json = JSON.stringify(relativeTo(path, map))
    const url = mode === 'inline' ? dataUrlOf(json) : `${encodeUrl(encodeURIComponent(basename(path)))}.map`
    const lineEnd = realLineEnd(options)
    results.push({
      path,
      text: `${code}${/(^|[\n\r])$/.test(code.slice(-1)) ? '' : lineEnd}//# sourceMappingURL=${url}${lineEnd}`,
    })
    if (mode === 'file') results.push({ path: `${path}.map`, text: json })
  }

  if (output === undefined) {
    for (const { text } of results) writeStdout(text)
    return
  }
  expectNoOverwrite(
    results.map(({ path }) => path),
    protectedFiles,
  )
  writeAll(results)
}

async function printOne(input: string, options: PrintOptions, isMapped: boolean): Promise<Printed> {
  const label = labelOf(input)
  const marked = await readMarkedText(input)
  const text = withoutMark(marked)
  const { tree, isJavaScript, comments } = parseInput(label, text, options.comments === true)
  const knownText = isJavaScript ? text : undefined
  if (!isMapped) {
    const source = new Source(label, knownText)
    return { code: printTree(label, tree, { ...options, comments, source, detail: 'writes' }).code, related: [] }
  }

  // Sources are named by their file URLs, until `relativeTo` knows where the map will be.
  const earlier = isJavaScript ? await earlierStep(input, marked, options.sourcesContent === true) : undefined
  const name = input === STDIN ? label : pathToFileURL(input).href
  const source = new Source(name, knownText, { map: earlier?.map })
  const { code, map } = printTree(label, tree, { ...options, comments, source })
  return { code, map, related: earlier?.files ?? [] }
}

/** The library's advice for an unknown node type names an option that the command lacks. */
function printTree(label: string, tree: Parsed['tree'], options: PrintOptions): ReturnType<typeof print> {
  try {
    return print(tree, options)
  } catch (error) {
    const advice = 'the command prints only the node types of ESTree, JSX and TypeScript'
    throw new Error(`${label}: ${error instanceof NoHandlerError ? `${error.finding}: ${advice}` : reasonOf(error)}`)
  }
}

/** The map that an input links to, and the paths of that map's file and of its sources. */
async function earlierStep(
  input: string,
  marked: string,
  withText: boolean,
): Promise<{ map: InputMap; files: string[] } | undefined> {
  const file = await linkedMap(input, withoutMark(marked)).catch(suggestNoMap)
  if (!file) return undefined
  const sources = await resolveSources(
    file,
    (name, local) => (local ? urlOf(local) : resolveName('', name)),
    withText ? readText : undefined,
  )
  const map = decodeMap(file)
  if (marked[0] === '\ufeff' && outputAsCounted(marked, map, 'ecmascript').text === marked) map.dropByteOrderMark()
  return { map, files: [...sources, file.path] }
}

function suggestNoMap(error: Error): never {
  throw new Error(`${error.message} (--map none prints without it)`)
}

/** The map for code that is written to `path`: it names that file, and its sources are relative to it. */
function relativeTo(path: string, { version, ...map }: SourceMap): SourceMap {
  const sources = map.sources.map((name) => nameBeside(path, name))
  return { version, file: path === STDIN ? undefined : basename(path), ...map, sources }
}

/** In a folder, the inputs keep their paths below the deepest folder that holds them all. */
function targetsOf(inputs: string[], output: string): string[] {
  const isFolder =
    /[\\/]$/.test(output) ||
    attempt(`cannot write ${output}`, () => statSync(output, { throwIfNoEntry: false })?.isDirectory())
  if (inputs.length === 1 && !isFolder) return [output]
  if (inputs.includes(STDIN)) throw new UsageError('standard input has no name to take in a folder: give -o a file')
  let root = dirname(resolve(inputs[0]))
  while (root !== dirname(root) && inputs.some((input) => !resolve(input).startsWith(root + sep))) root = dirname(root)
  const targets = inputs.map((input) => join(output, relative(root, input).replace(/(\.js)?\.json$/i, '.js')))
  const twice = targets.find((target, index) => targets.indexOf(target) !== index)
  if (twice) throw new UsageError(`two inputs would both be written to ${twice}`)
  return targets
}

/** Takes escapes, as a shell makes it hard to pass a real tab or line end. `-i 4` or `-l crlf` would spoil the code. */
function layoutText(flag: string, given: string | undefined): string | undefined {
  const text = given?.replaceAll('\\t', '\t').replaceAll('\\r', '\r').replaceAll('\\n', '\n')
  if (/\w/.test(text ?? ''))
    throw new UsageError(`${flag} takes the text itself, such as "\\t" or "\\r\\n", but got "${given}"`)
  return text
}

/** The link is a line comment, which needs its line ended, whatever `-l` says. */
function realLineEnd({ lineEnd = '\n' }: PrintOptions): string {
  return /^(\r\n?|\n)$/.test(lineEnd) ? lineEnd : '\n'
}
