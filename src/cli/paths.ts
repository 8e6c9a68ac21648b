// Turns the names in a map into local paths, and back.

import { existsSync, lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { escapePath } from '../maps/names.js'

export interface LocalFile {
  path: string
  /** With its `?` or `#`. Bundlers use a query to tell the parts of one file apart. */
  query: string
}

/**
 * The local file, if any, that `name` refers to when it stands in the file `holder`. By the standard a name is a URL,
 * but bundlers write plain paths, in which `%`, `#` and `?` stand for themselves.
 */
export function localFileOf(name: string, holder: string): LocalFile | undefined {
  // Windows would reach out to the network for a name with a host. `<stdin>` and `\0helper` name no file.
  if (/^([\\/]{2}|[<\0]|$)/.test(name)) return undefined
  const plain = { path: resolve(dirname(holder), name), query: '' }
  try {
    const url = new URL(name, pathToFileURL(holder))
    if (url.host !== '' || url.pathname.startsWith('//')) return undefined
    const file = { path: fileURLToPath(url), query: /[?#].*/s.exec(name)?.[0] ?? '' }
    return isFile(plain.path) && (file.query || !isFile(file.path)) ? plain : file
  } catch (error) {
    // No URL of a file has a `%` that starts no escape, or a drive for its scheme.
    return error instanceof URIError || isAbsolute(name) ? plain : undefined
  }
}

export function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile()
}

/** Where a file is, or will be once it is written, with every link followed. Node names a module by this path. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path)
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT' && !existsSync(path)
    if (!isMissing || path === dirname(path)) return resolve(path)
  }
  const folder = realPath(dirname(path))
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()
  return isLink ? realPath(resolve(folder, readlinkSync(path))) : join(folder, basename(path))
}

/** The URL by which a map beside the file `holder` refers to the file `path`. */
export function urlBeside(holder: string, path: string): string {
  const nearby = relative(dirname(holder), path)
  return isAbsolute(nearby) ? pathToFileURL(path).href : escapePath(nearby.split(sep).join('/'))
}

/** A path inside the working folder becomes relative to that folder. */
export function shortPath(path: string): string {
  const short = relative('.', path)
  return short === '' || short.startsWith(`..${sep}`) || isAbsolute(short) ? path : short
}
