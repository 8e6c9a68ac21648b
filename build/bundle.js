// Joins compiled modules into a few files: ES modules, and under cjs/ a copy for loaders that cannot require those.

import { readFileSync } from 'node:fs'
import { isAbsolute, join, relative, sep } from 'node:path'
import { rollup } from 'rollup'

/** The first rule that fits places a module that `mapwright/astring` loads, so that this entry is three files. */
const CHUNKS = [
  [/^(source|javascript|writer|maps|sinks)\//, 'writer/shared'],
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

/** Dependencies that are only ES modules. CommonJS cannot require those, so it gets a copy, with the licence. */
const ES_ONLY = ['character-entities-html4']

const copyEsOnly = {
  name: 'copy-es-only',
  load(id) {
    if (!ES_ONLY.includes(id)) return null
    const url = import.meta.resolve(id)
    const [licence, code] = [new URL('license', url), new URL(url)].map((file) => readFileSync(file, 'utf8'))
    return `/*! ${id}\n${licence}*/\n${code}`
  },
  resolveId: (id) => (ES_ONLY.includes(id) ? id : null),
}

async function generate(folder, names, copied, format) {
  const build = await rollup({
    input: Object.fromEntries(names.map((name) => [name, join(folder, `${name}.js`)])),
    external: (id) => !id.startsWith('.') && !isAbsolute(id) && !copied.includes(id),
    plugins: [copyEsOnly],
    treeshake: false,
    onwarn,
  })
  const { output } = await build.generate({
    manualChunks: chunker(folder),
    onlyExplicitManualChunks: true,
    chunkFileNames: ({ name }) => (name.includes('/') ? '[name].js' : 'shared/[name].js'),
    hoistTransitiveImports: false,
    minifyInternalExports: false,
    generatedCode: { preset: 'es2015', symbols: false },
    ...format,
  })
  return output
}

/** Returns the name and text of each file. */
export async function bundle(folder, entries, command) {
  const modules = await generate(folder, [...entries, command], [], { format: 'es' })
  const scripts = await generate(folder, entries, ES_ONLY, { format: 'cjs', esModule: true, interop: 'esModule' })
  return [
    ...modules.map(({ fileName, code }) => [fileName, code]),
    ...scripts.map(({ fileName, code }) => [`cjs/${fileName}`, code]),
  ]
}
