import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from './folders.js'
import { readDependency } from './trees.js'

/** The files of a dev dependency's folder whose names match, in a fixed order. */
export function filesIn(folder, pattern) {
  return readdirSync(join(ROOT, 'node_modules', folder), { recursive: true })
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => ({
      name,
      text: readDependency(`${folder}/${name}`),
      extension: /\.[cm]?(d\.ts|\w+)$/.exec(name)[1],
    }))
}
