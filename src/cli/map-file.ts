// Finds and loads the source map of a file, and the sources that the map names.

import { existsSync, statSync } from 'node:fs'
import { isAbsolute, relative, sep } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { rootedSources } from '../maps/input-map.js'
import { parseMap } from '../maps/parse-map.js'
import { Problems } from '../maps/problem.js'
import { attempt } from './failure.js'
import { decodeText, labelOf, parseJson, placeIn, readText } from './read.js'

export interface MapFile {
  map: unknown
  /** What its sources are relative to. */
  base: URL
  /** Undefined for an inline map. */
  path?: string
}

const MARKER = 'sourceMappingURL='

/** The URL in the comment that ends the code, and its offset. */
function findUrl(code: string): { url: string; offset: number } | undefined {
  const offset = code.lastIndexOf(MARKER)
  const opening = offset < 0 ? null : /\/([/*])[#@]\s*$/.exec(code.slice(Math.max(offset - 16, 0), offset))
  if (!opening) return undefined
  const rest = code.slice(offset + MARKER.length)
  const end = rest.search(opening[1] === '*' ? /\*\// : /[\n\r\u2028\u2029]|$/)
  const url = rest.slice(0, end).trim()
  // With code after it, or a quote at its end, the comment is text in a string.
  const after = rest.slice(opening[1] === '*' ? end + 2 : end).replace(/\/\/.*|\/\*[\s\S]*?(\*\/|$)/g, '')
  const isInString = /['"`][\s);,]*$/.test(url) || after.trim() !== ''
  return end < 0 || url === '' || isInString ? undefined : { url, offset }
}

/** The local file that a URL means. Tools also write plain paths, in which `%`, `#` and `?` stand for themselves. */
function localPath(url: string, base: URL): string | undefined {
  const paths = [url, url.replace(/[%#?]/g, encodeURIComponent)].flatMap((each) => {
    try {
      const resolved = new URL(each, base)
      return resolved.host === '' ? fileURLToPath(resolved) : []
    } catch {
      return []
    }
  })
  return paths.find((path) => existsSync(path)) ?? paths[0]
}

/** A map must not make us wait on a pipe or a device. */
function readPlainFile(path: string): Promise<string> {
  if (existsSync(path) && !statSync(path).isFile()) throw new Error(`cannot read ${path}: it is no plain file`)
  return readText(path)
}

function parseMapText(label: string, text: string): unknown {
  // Spaces in place of the guard against script inclusion keep positions in errors right.
  return parseJson(
    label,
    text.replace(/^\)\]\}'[^\n\r{]*/, (guard) => ' '.repeat(guard.length)),
  )
}

export async function readMap(path: string, read = readText): Promise<MapFile> {
  return { map: parseMapText(labelOf(path), await read(path)), base: pathToFileURL(path), path }
}

/** Follows the code's `sourceMappingURL`, but only to a data URL or a local file. */
export async function linkedMap(path: string, code: string): Promise<MapFile | undefined> {
  const link = findUrl(code)
  if (!link) return undefined
  const base = pathToFileURL(path)
  try {
    const data = /^data:([^,]*),/i.exec(link.url)
    if (data) {
      const body = attempt('its data URL is malformed', () => decodeURIComponent(link.url.slice(data[0].length)))
      const text = decodeText('the inline map', Buffer.from(body, /;base64$/i.test(data[1]) ? 'base64' : 'utf8'))
      return { map: parseMapText('the inline map', text), base }
    }
    const local = localPath(link.url, base)
    if (!local) throw new Error(`${link.url} is not followed, as it is neither a data URL nor a local file`)
    return await readMap(shortPath(local), readPlainFile)
  } catch (error) {
    const fault = error as Error
    fault.message = `${placeIn(labelOf(path), code, link.offset)}: sourceMappingURL: ${fault.message}`
    throw fault
  }
}

/** The map that `--map` names, else the linked one, else `FILE.map`. */
export async function mapOf(path: string, code: string, option: string | undefined): Promise<MapFile> {
  const found = option === undefined ? await linkedMap(path, code) : await readMap(option)
  if (found) return found
  if (existsSync(`${path}.map`)) return readMap(`${path}.map`, readPlainFile)
  if (path.endsWith('.map'))
    throw new Error(`${path} looks like a map: name the generated file, and the map with --map`)
  throw new Error(`${labelOf(path)} has no sourceMappingURL comment and no .map file beside it: name one with --map`)
}

/**
 * Changes the map in place: each local source is renamed by `rename`, and gets its text from disk if the map lacks it.
 * Returns the paths of the local sources.
 */
export async function resolveSources(
  { map, base }: MapFile,
  rename: (path: string) => string,
  withText: boolean,
): Promise<string[]> {
  const paths: string[] = []
  const problems = new Problems()
  const sections = parseMap(map, problems)
  // The map's reader will report these, and should see them as they are.
  if (problems.list.some(({ code }) => code.startsWith('invalid-source'))) return paths
  for (const { map: section } of sections) {
    const sources = rootedSources(section)
    const given = section.sourcesContent as (string | null)[] | undefined
    const contents = given ?? sources.map(() => null)
    for (const [index, source] of sources.entries()) {
      const path = source ? localPath(source, base) : undefined
      if (!path) continue
      paths.push(path)
      sources[index] = rename(path)
      if (withText && contents[index] == null) contents[index] = await textIfAny(path)
    }
    Object.assign(section, { sources, sourceRoot: undefined, sourcesContent: contents })
  }
  return paths
}

async function textIfAny(path: string): Promise<string | null> {
  try {
    return await readPlainFile(path)
  } catch {
    return null
  }
}

/** Relative to the working folder, if it is under it. */
export function shortPath(path: string): string {
  const short = relative('.', path)
  return short === '' || short.startsWith(`..${sep}`) || isAbsolute(short) ? path : short
}
