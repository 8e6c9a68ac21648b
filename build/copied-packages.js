// The small packages that dist holds a copy of. Finding and loading them took a sixth of the time of an import, and
// CommonJS cannot require character-entities-html4 at all.

import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

/** The name of each package, and of its licence file. */
const COPIED = { 'character-entities-html4': 'license', diff: 'LICENSE' }

export const isCopied = (id) => Object.hasOwn(COPIED, id.split('/')[0])

/** A Rollup plugin. */
export const copyPackages = {
  name: 'copy-packages',
  resolveId: (id) => (isCopied(id) ? fileURLToPath(import.meta.resolve(id)) : null),
  // diff makes an object as it loads. Without the annotation, every bundle of the main entry would keep diff.
  transform: (code) => code.replace('arrayDiff = new ', 'arrayDiff = /* @__PURE__ */ new '),
}

export function licences() {
  const read = (path) => readFileSync(new URL(`../node_modules/${path}`, import.meta.url), 'utf8')
  const notices = Object.entries(COPIED).map(([name, file]) => {
    const { version } = JSON.parse(read(`${name}/package.json`))
    return `This folder holds code from ${name} ${version}, under this licence:\n\n${read(`${name}/${file}`)}`
  })
  return notices.join('\n\n')
}
