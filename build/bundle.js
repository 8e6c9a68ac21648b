// Joins compiled modules into a few files: ES modules, and under cjs/ a copy for loaders that cannot require those.

import { isAbsolute, join, relative, sep } from 'node:path'
import { rollup } from 'rollup'

/**
 * The first rule that fits places a module that `mapwright/astring` loads, so that this entry is four files. Reading
 * maps stands apart, since a bundler drops the codec only along with the whole file that imports it.
 */
const CHUNKS = [
  [/^maps\/|^sinks\/remap-sink/, 'maps/shared'],
  [/^(source|javascript|writer|sinks)\//, 'writer/shared'],
  [/^estree\//, 'estree/shared'],
  [/^astring\//, 'astring/index'],
]

function chunker(folder) {
  let loaded
  return (id, { getModuleInfo }) => {
    if (!loaded) {
      loaded = new Set([join(folder, 'astring/index.js')])
      for (const each of loaded) for (const next of getModuleInfo(each).importedIds) loaded.add(next)
    }
    const name = relative(folder, id).replaceAll(sep, '/')
    return loaded.has(id) ? CHUNKS.find(([pattern]) => pattern.test(name))?.[1] : undefined
  }
}

function onwarn(warning) {
  // Modules may import each other, as long as the files that they end in do not.
  if (warning.code !== 'CIRCULAR_DEPENDENCY') throw new Error(warning.message)
}

/** Returns the name and text of each file. */
export async function bundle(folder, entries, command) {
  const build = await rollup({
    input: Object.fromEntries([...entries, command].map((name) => [name, join(folder, `${name}.js`)])),
    external: (id) => !id.startsWith('.') && !isAbsolute(id),
    treeshake: false,
    onwarn,
  })
  const common = {
    manualChunks: chunker(folder),
    onlyExplicitManualChunks: true,
    chunkFileNames: ({ name }) => (name.includes('/') ? '[name].js' : 'shared/[name].js'),
    hoistTransitiveImports: false,
    minifyInternalExports: false,
    generatedCode: { preset: 'es2015', symbols: false },
  }
  const modules = await build.generate({ ...common, format: 'es' })
  const scripts = await build.generate({ ...common, format: 'cjs', esModule: true, interop: 'esModule' })
  return [
    ...modules.output.map(({ fileName, code }) => [fileName, code]),
    ...scripts.output.filter(({ name }) => name !== command).map(({ fileName, code }) => [`cjs/${fileName}`, code]),
  ]
}
