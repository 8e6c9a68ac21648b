// Between the names in a map and the files of this machine.

import { statSync } from 'node:fs'
import { dirname, isAbsolute, relative, sep } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { escapePath, kindOf, resolveName, splitQuery } from '../maps/names.js'

export interface LocalFile {
  path: string
  /** With its `?` or `#`. A bundler tells the parts of one file apart by it. */
  query: string
}

/**
 * The file that a name means in the file `holder`, unless it is no local file. The standard has a name be a URL, but
 * tools also write plain paths, in which `%`, `#` and `?` stand for themselves. A reading that finds a file wins.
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

/** A URL with a host gives none: opening it would reach out to the network. */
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

/** Relative to the working folder, if it is under it. */
export function shortPath(path: string): string {
  const short = relative('.', path)
  return short === '' || short.startsWith(`..${sep}`) || isAbsolute(short) ? path : short
}
