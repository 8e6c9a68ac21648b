// Finds and loads the source map of a file, and the sources that the map names.

import { existsSync, statSync } from 'node:fs'
import { readDataUrl } from '../maps/data-url.js'
import { InputMap } from '../maps/input-map.js'
import { type ParsedMap, parseMap } from '../maps/parse-map.js'
import { attempt } from './failure.js'
import { findLink } from './link.js'
import { isFile, type LocalFile, localFileOf, shortPath } from './local-files.js'
import { labelOf, parseJson, placeIn, readMarkedText, withoutMark } from './read.js'

export interface MapFile extends ParsedMap {
  /** The file that holds the map, and that its sources are relative to. For an inline map, the code's file. */
  path: string
}

/** A map must not make us wait on a pipe or a device. */
function readPlainFile(path: string): Promise<string> {
  if (existsSync(path) && !statSync(path).isFile()) throw new Error(`cannot read ${path}: it is no plain file`)
  return readMarkedText(path)
}

function parseMapText(label: string, text: string): ParsedMap {
  // Spaces in place of the guard against script inclusion keep positions in errors right.
  const json = text.replace(/^\)\]\}'[^\n\r{]*/, (guard) => ' '.repeat(guard.length))
  return parseMap(parseJson(label, json))
}

async function readMap(path: string, read = readMarkedText): Promise<MapFile> {
  return { ...parseMapText(labelOf(path), withoutMark(await read(path))), path }
}

export function isCss(path: string): boolean {
  return /\.css$/i.test(path)
}

/** Follows the code's `sourceMappingURL`, but only to a data URL or a local file. */
export async function linkedMap(path: string, code: string): Promise<MapFile | undefined> {
  const link = findLink(code, isCss(path))
  if (!link) return undefined
  try {
    const inline = readDataUrl(link.url)
    if (inline !== undefined) return { ...parseMapText('the inline map', inline), path }
    const local = localFileOf(link.url, path)?.path
    if (!link.isStandard && !(local && isFile(local))) return undefined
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

/** Throws if the map is unreadable, naming its file. */
export function decodeMap(file: MapFile): InputMap {
  return attempt(labelOf(file.path), () => new InputMap(file))
}

/**
 * Changes the map's sources in place: each is renamed by `rename`, and a local one that has no text gets it from `read`.
 * Returns the paths of the local ones.
 */
export async function resolveSources(
  { sections, path }: MapFile,
  rename: (name: string, file: LocalFile | undefined) => string,
  read: ((path: string) => Promise<string>) | undefined,
): Promise<string[]> {
  const paths: string[] = []
  for (const source of sections.flatMap(({ sources }) => sources)) {
    const file = localFileOf(source.name, path)
    source.name = rename(source.name, file)
    if (!file) continue
    paths.push(file.path)
    // A source that cannot be read is like one that is not there.
    if (read && isFile(file.path)) source.text ??= await read(file.path).catch(() => undefined)
  }
  return paths
}
