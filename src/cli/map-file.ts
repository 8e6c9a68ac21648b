// Finds and loads the source map of a file, and the sources that the map names.

import { existsSync } from 'node:fs'
import { readDataUrl } from '../maps/data-url.js'
import { InputMap } from '../maps/input-map.js'
import { locateMapComment } from '../maps/map-comment.js'
import { type ParsedMap, parseMap, type SourceEntry } from '../maps/parse-map.js'
import { attempt, failure, warn } from './failure.js'
import { isFile, localFileOf, realPath, shortPath } from './paths.js'
import { labelOf, placeIn, readText, withoutMark } from './read.js'

export interface MapFile extends ParsedMap {
  /** The file that holds the map, and that its sources are relative to. For an inline map, the code's file. */
  path: string
}

/** The path of each source that is a local file. */
export type SourcePaths = Map<SourceEntry, string>

export function isCss(path: string): boolean {
  return /\.css$/i.test(path)
}

/** Reads a map that the user did not name, which may be any file at all. */
async function readFoundMap(path: string): Promise<MapFile> {
  // A pipe or a device could make us wait for ever.
  if (existsSync(path) && !isFile(path)) throw new Error(`cannot read ${path}: it is no plain file`)
  const text = await readText(path)
  const parsed = parseMap(text)
  // The error of `JSON.parse` would quote the start of a file such as `.env`.
  if (/^\s*[^\s{)]/.test(text)) parsed.problems.list[0].message = 'the map is not a JSON object'
  return { ...parsed, path }
}

/** Follows the code's `sourceMappingURL`, but only to a data URL or a local file. */
export async function linkedMap(path: string, code: string): Promise<MapFile | undefined> {
  const link = locateMapComment(withoutMark(code))
  if (!link) return undefined
  const holder = shortPath(realPath(path))
  try {
    const inline = readDataUrl(link.url)
    if (inline !== undefined) return { ...parseMap(inline), path: holder }
    const local = localFileOf(link.url, holder)?.path
    // The standard sees no link in a URL with spaces, or after `//` in CSS. Tools write both, but so does prose.
    const comment = withoutMark(code).slice(link.start, link.end)
    const isDoubtful = /=\s/.test(comment) || /\s/.test(link.url) || (isCss(path) && comment.startsWith('//'))
    if (isDoubtful && !(local && isFile(local))) return undefined
    if (!local) throw new Error(`${link.url} is not followed, as it is neither a data URL nor a local file`)
    return await readFoundMap(shortPath(local))
  } catch (error) {
    throw failure(`${placeIn(labelOf(path), withoutMark(code), link.start)}: sourceMappingURL`, error)
  }
}

/** The map that `--map` names, else the linked one, else `FILE.map`. */
export async function mapOf(path: string, code: string, option: string | undefined): Promise<MapFile> {
  if (option !== undefined) return { ...parseMap(await readText(option)), path: shortPath(realPath(option)) }
  const linked = await linkedMap(path, code)
  if (linked) return linked
  const beside = [`${realPath(path)}.map`, `${path}.map`].find(existsSync)
  if (beside) return readFoundMap(shortPath(beside))
  if (path.endsWith('.map'))
    throw new Error(`${path} looks like a map: name the generated file, and the map with --map`)
  throw new Error(`${labelOf(path)} has no sourceMappingURL comment and no .map file beside it: name one with --map`)
}

/** Throws if the map is unreadable, naming its file. */
export function decodeMap(file: MapFile): InputMap {
  return attempt(labelOf(file.path), () => new InputMap(file))
}

/** Gives each local source of the map the name that `nameOf` has for its path. */
export function renameSources(file: MapFile, nameOf: (path: string) => string): SourcePaths {
  const paths: SourcePaths = new Map()
  for (const source of file.sections.flatMap(({ sources }) => sources)) {
    const local = localFileOf(source.name, file.path)
    if (!local) continue
    source.name = nameOf(local.path) + local.query
    paths.set(source, local.path)
  }
  return paths
}

/** Gives the wanted sources that lack a text that of their file. Returns the files, each of which is read once. */
export async function readSources(
  paths: SourcePaths,
  isWanted: (name: string, realPath: string) => boolean,
): Promise<string[]> {
  const texts = new Map<string, string | undefined>()
  for (const [source, path] of paths) {
    if (source.text !== undefined || !isFile(path)) continue
    const real = realPath(path)
    if (!isWanted(source.name, real)) continue
    if (!texts.has(real)) texts.set(real, await readText(shortPath(real)).catch((error) => void warn(error.message)))
    source.text = texts.get(real)
  }
  return [...texts.keys()]
}
