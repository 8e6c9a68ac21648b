// Turns the names in a map into local paths, and back.

import { statSync } from 'node:fs'
import { dirname, isAbsolute, relative, sep } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { escapePath, kindOf, resolveName, splitQuery } from '../maps/names.js'

export interface LocalFile {
  path: string
  /** With its `?` or `#`. Bundlers use a query to tell the parts of one file apart. */
  query: string
}

/**
 * The local file, if any, that `name` refers to when it stands in the file `holder`. By the standard a name is a URL,
 * but tools also write plain paths, in which `%`, `#` and `?` stand for themselves. The first reading that finds a
 * file wins.
 */
export function localFileOf(name: string, holder: string): LocalFile | undefined {
  const isOnDrive = kindOf(name) === 'windows' && sep === '\\' && !name.startsWith('\\')
  const base = pathToFileURL(holder).href
  const cuts = [splitQuery(name), splitQuery(name, true), [name, '']]
  const readings = cuts.flatMap(([start, query]) =>
    [start.replace(/[#?]/g, escapePath), start.replace(/[%#?]/g, escapePath)].flatMap((url) => {
      const path = pathOf(resolveName(base, isOnDrive ? `file:///${url}` : url))
      return path === undefined ? [] : { path, query }
    }),
  )
  return readings.find(({ path }) => isFile(path)) ?? readings[0]
}

/** Undefined for a URL with a host, since opening that would reach out to the network. */
function pathOf(url: string): string | undefined {
  if (!/^file:\/\/(localhost)?\/(?!\/)/i.test(url)) return undefined
  try {
    return fileURLToPath(url)
  } catch {
    return undefined
  }
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}

export function urlOf({ path, query }: LocalFile): string {
  return pathToFileURL(path).href + query
}

/** The name by which a map beside the file `holder` refers to a source. Only a local file's URL changes. */
export function nameBeside(holder: string, name: string): string {
  const [url, query] = splitQuery(name)
  const path = pathOf(url)
  const nearby = path && relative(dirname(holder), path)
  return nearby === undefined || isAbsolute(nearby) ? name : escapePath(nearby.split(sep).join('/')) + query
}

/** A path inside the working folder becomes relative to that folder. */
export function shortPath(path: string): string {
  const short = relative('.', path)
  return short === '' || short.startsWith(`..${sep}`) || isAbsolute(short) ? path : short
}
