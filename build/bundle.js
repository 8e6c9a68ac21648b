// Joins compiled modules into a few files: ES modules, and under cjs/ a copy for loaders that cannot require those.

import { isAbsolute, join } from 'node:path'
import { rollup } from 'rollup'
import { copyPackages, isCopied } from './copied-packages.js'

/**
 * Each file adds about a millisecond to an import. So what only the two printers share is one file, and all else that
 * entries share is a second. Rollup leaves a module that only one entry loads in that entry's file.
 */
function chunker(input) {
  let loadedBy
  return (id, { getModuleInfo }) => {
    loadedBy ??= Object.entries(input).map(([name, entry]) => {
      const loaded = new Set([entry])
      for (const each of loaded) for (const next of getModuleInfo(each).importedIds) loaded.add(next)
      return { name, loaded }
    })
    const entries = loadedBy.filter(({ loaded }) => loaded.has(id)).map(({ name }) => name)
    if (entries.includes('index') && entries.length > 1) return 'core'
    if (entries.includes('inspect/index') && entries.includes('estree/index')) return 'core'
    return entries.includes('astring/index') && entries.includes('estree/index') ? 'printer' : undefined
  }
}

function onwarn(warning) {
  // Modules may import each other, as long as the files that they end in do not.
  if (warning.code !== 'CIRCULAR_DEPENDENCY') throw new Error(warning.message)
}

async function generate(folder, names, format) {
  const input = Object.fromEntries(names.map((name) => [name, join(folder, `${name}.js`)]))
  const build = await rollup({
    input,
    external: (id) => !id.startsWith('.') && !isAbsolute(id) && !isCopied(id),
    plugins: [copyPackages],
    treeshake: false,
    onwarn,
  })
  const { output } = await build.generate({
    manualChunks: chunker(input),
    onlyExplicitManualChunks: true,
    chunkFileNames: 'shared/[name].js',
    hoistTransitiveImports: false,
    minifyInternalExports: false,
    generatedCode: { preset: 'es2015', symbols: false },
    ...format,
  })
  return output
}

/** Returns the name and text of each file. */
export async function bundle(folder, entries, command) {
  const modules = await generate(folder, [...entries, command], { format: 'es' })
  const scripts = await generate(folder, entries, { format: 'cjs', esModule: true, interop: 'esModule' })
  return [
    ...modules.map(({ fileName, code }) => [fileName, code]),
    ...scripts.map(({ fileName, code }) => [`cjs/${fileName}`, code]),
  ]
}
