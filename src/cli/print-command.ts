// mapwright print

import { existsSync, statSync } from 'node:fs'
import { basename, dirname, join, relative, resolve, sep } from 'node:path'
import { type PrintOptions, print } from '../estree/index.js'
import type { NoHandlerError } from '../estree/tree/errors.js'
import type { InputMap } from '../maps/input-map.js'
import type { PrintedMap } from '../sinks/printed-map.js'
import { Source } from '../source/source.js'
import { failure, UsageError } from './failure.js'
import { decodeMap, linkedMap, renameSources } from './map-file.js'
import { choice, readArguments } from './options.js'
import { type Parsed, parseInput } from './parse.js'
import { realPath, shortPath, urlBeside } from './paths.js'
import { labelOf, readText, STDIN, withoutMark } from './read.js'
import { identityOf, type OutputFile, writeAll, writeStdout } from './write.js'

const FLAGS = {
  output: { type: 'string', short: 'o' },
  indent: { type: 'string', short: 'i' },
  'line-end': { type: 'string', short: 'l' },
  'starting-indent-level': { type: 'string', short: 's' },
  map: { type: 'string' },
  detail: { type: 'string' },
  comments: { type: 'boolean' },
  'sources-content': { type: 'boolean' },
} as const

/** The map that an input links to, with the paths of that map's file and of its sources. */
interface EarlierStep {
  map: InputMap
  path: string
  sources: string[]
}

export async function printCommand(args: string[]): Promise<void> {
  const { values, files } = readArguments(args, FLAGS)
  const { output, 'starting-indent-level': level = '0' } = values
  const inputs = files.length > 0 ? files : [STDIN]
  const mode = choice('--map', values.map ?? (output === undefined ? 'none' : 'file'), ['file', 'inline', 'none'])
  if (output === '') throw new UsageError('-o needs a path')
  if (output === undefined && mode === 'file') throw new UsageError('--map file needs -o, to say where the files go')
  if (output === undefined && mode === 'inline' && inputs.length > 1)
    throw new UsageError('--map inline with several inputs needs -o')
  if (!/^\d{1,4}$/.test(level)) throw new UsageError(`-s must be a whole number below 10000, but got "${level}"`)
  const options: PrintOptions = {
    indent: layoutText('-i', values.indent),
    lineEnd: layoutText('-l', values['line-end']),
    indentLevel: Number(level),
    comments: values.comments,
    detail: choice('--detail', values.detail ?? 'nodes', ['nodes', 'writes']),
    sourcesContent: values['sources-content'],
  }

  const targets = output === undefined ? [] : targetsOf(inputs, output)
  const results: OutputFile[] = []
  const kept: string[][] = []
  for (const [index, input] of inputs.entries()) {
    const path = targets[index] ?? STDIN
    const { code, map, earlier } = await printFile(input, mode === 'none' ? undefined : path, options)
    const madeFrom = earlier ? [input, earlier.path] : [input]
    // An input that -o names is replaced, and its old map with it.
    const isInPlace = output !== undefined && identityOf(input) === identityOf(output)
    if (!isInPlace) kept.push(madeFrom, earlier?.sources ?? [])
    const url = mode === 'file' ? `${encodeURIComponent(basename(path))}.map` : undefined
    results.push({ path, text: map ? withLink(code, map.toComment({ url }), options.lineEnd) : code, madeFrom })
    if (mode === 'file') results.push({ path: `${path}.map`, text: JSON.stringify(map), madeFrom })
  }

  if (output !== undefined) await writeAll(results, kept.flat())
  else for (const { text } of results) writeStdout(text)
}

/** `target` is where the code will go. With none, there is no map. */
async function printFile(
  input: string,
  target: string | undefined,
  options: PrintOptions,
): Promise<{ code: string; map?: PrintedMap; earlier?: EarlierStep }> {
  const label = labelOf(input)
  const marked = await readText(input)
  const text = withoutMark(marked)
  const parsed = parseInput(label, text)
  const { isJavaScript } = parsed
  const sourceText = isJavaScript ? text : undefined
  const hasOnlyOffsets = !isJavaScript && /"(start|range)"\s*:/.test(text) && !/"loc"\s*:\s*\{/.test(text)
  if (target === undefined) {
    const source = hasOnlyOffsets ? undefined : new Source(label, sourceText)
    return { code: printTree(label, parsed, { ...options, source, detail: 'writes' }).code }
  }

  if (hasOnlyOffsets)
    throw new Error(`${label}: the tree has only offsets, and a map needs "loc": add it, or pass --map none`)
  const earlier = isJavaScript ? await earlierStep(input, marked, target) : undefined
  const name = input === STDIN ? label : urlBeside(target, realPath(input))
  const source = new Source(name, sourceText, { map: earlier?.map })
  const file = target === STDIN ? undefined : basename(target)
  return { ...printTree(label, parsed, { ...options, source, file }), earlier }
}

function printTree(label: string, { tree, comments }: Parsed, options: PrintOptions): ReturnType<typeof print> {
  try {
    return print(tree, { ...options, comments: options.comments !== false && comments })
  } catch (error) {
    // The library's advice for an unknown node type names an option that the command lacks.
    const { finding } = error as Partial<NoHandlerError>
    if (finding === undefined) throw failure(label, error)
    throw new Error(`${label}: ${finding}: the command prints only the node types of ESTree, JSX and TypeScript`)
  }
}

/** No source is read from disk: a map can name any file, and the new map would publish it. */
async function earlierStep(input: string, marked: string, target: string): Promise<EarlierStep | undefined> {
  try {
    const file = await linkedMap(input, marked)
    if (!file) return undefined
    const sources = [...renameSources(file, (path) => urlBeside(target, path)).values()]
    const map = decodeMap(file)
    map.fitByteOrderMark(withoutMark(marked), marked[0] === '\ufeff')
    return { map, path: file.path, sources }
  } catch (error) {
    throw new Error(`${(error as Error).message} (--map none prints without it)`)
  }
}

/** The link is a line comment, which needs a line of its own, whatever `-l` says. */
function withLink(code: string, link: string, lineEnd = '\n'): string {
  const end = /^(\r\n?|\n)$/.test(lineEnd) ? lineEnd : '\n'
  return `${code}${/(^|[\n\r])$/.test(code.slice(-1)) ? '' : end}${link}${end}`
}

/** Real paths. In a folder, the inputs keep their paths below the deepest folder that holds them all. */
function targetsOf(inputs: string[], output: string): string[] {
  const isFolder = /[\\/]$/.test(output) || (existsSync(output) && statSync(output).isDirectory())
  const folderOrFile = realPath(output)
  if (inputs.length === 1 && !isFolder) return [shortPath(folderOrFile)]
  if (inputs.includes(STDIN)) throw new UsageError('standard input has no name to take in a folder: give -o a file')
  let root = dirname(resolve(inputs[0]))
  while (root !== dirname(root) && inputs.some((input) => !resolve(input).startsWith(root + sep))) root = dirname(root)
  const names = inputs.map((input) => relative(root, input).replace(/(\.js)?\.json$/i, '.js'))
  return names.map((name) => shortPath(realPath(join(folderOrFile, name))))
}

/** Takes escapes, as a shell makes it hard to pass a real tab or line end. `-i 4` or `-l crlf` would spoil the code. */
function layoutText(flag: string, given: string | undefined): string | undefined {
  const text = given?.replaceAll('\\t', '\t').replaceAll('\\r', '\r').replaceAll('\\n', '\n')
  if (/\w/.test(text ?? ''))
    throw new UsageError(`${flag} takes the text itself, such as "\\t" or "\\r\\n", but got "${given}"`)
  return text
}
