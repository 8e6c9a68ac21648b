// Joins compiled modules into a few files: ES modules, and under cjs/ a copy for loaders that cannot require those.

import { readFileSync } from 'node:fs'
import { dirname, isAbsolute, join, sep } from 'node:path'
import { rollup } from 'rollup'
import { minify } from 'terser'
import { copyPackages, isCopied } from './copied-packages.js'

/**
 * Each file adds about a millisecond to an import. So all that the library's entries share is one file, and Rollup
 * leaves a module that only one entry loads in that entry's file.
 */
function chunker(entries, commands) {
  let loadedBy
  return (id, { getModuleInfo }) => {
    loadedBy ??= [...entries, ...commands].map((entry) => {
      const loaded = new Set([entry])
      for (const each of loaded) for (const next of getModuleInfo(each).importedIds) loaded.add(next)
      return loaded
    })
    // The command loads whole entries, which stay in their files. What it shares with the first entry alone does not.
    const users = loadedBy.slice(0, loadedBy[0].has(id) ? undefined : entries.length)
    return users.filter((loaded) => loaded.has(id)).length > 1 ? 'core' : undefined
  }
}

/**
 * Gives `mapwright/astring` its own copy of what it uses of the printer, which keeps no state between prints. As a
 * shared file it would slow both printing entries, and in the core it would slow the main one.
 */
function copyPrinter(folder) {
  const suffix = '?astring'
  const isIn = (name, path) => path.startsWith(join(folder, name) + sep)
  return {
    name: 'copy-printer',
    resolveId(id, importer) {
      if (!id.startsWith('.') || !(isIn('astring', importer) || importer.endsWith(suffix))) return null
      const path = join(dirname(importer), id)
      return isIn('estree', path) ? path + suffix : path
    },
    load: (id) => (id.endsWith(suffix) ? readFileSync(id.slice(0, -suffix.length), 'utf8') : null),
  }
}

/**
 * Most of an import is the engine's scan of the text, so comments, blanks and long local names go, and the text is ASCII,
 * which Node decodes faster. Functions and classes keep their names for stack traces, and lines stay short, as Node
 * prints the one that threw.
 */
const shorten = {
  name: 'shorten',
  renderChunk: (code) =>
    minify(code, {
      module: true,
      compress: false,
      keep_classnames: true,
      keep_fnames: true,
      format: { ascii_only: true, comments: false, preserve_annotations: true, max_line_len: 80 },
    }),
}

function onwarn(warning) {
  // Modules may import each other, as long as the files that they end in do not.
  if (warning.code !== 'CIRCULAR_DEPENDENCY') throw new Error(warning.message)
}

async function generate(folder, entries, commands, format) {
  const pathOf = (name) => join(folder, `${name}.js`)
  const build = await rollup({
    input: Object.fromEntries([...entries, ...commands].map((name) => [name, pathOf(name)])),
    external: (id) => !id.startsWith('.') && !isAbsolute(id) && !isCopied(id),
    plugins: [copyPackages, copyPrinter(folder)],
    treeshake: false,
    onwarn,
  })
  const { output } = await build.generate({
    manualChunks: chunker(entries.map(pathOf), commands.map(pathOf)),
    onlyExplicitManualChunks: true,
    chunkFileNames: 'shared/[name].js',
    hoistTransitiveImports: false,
    generatedCode: { preset: 'es2015', symbols: false },
    ...format,
  })
  return output
}

/** Returns the name and text of each file. */
export async function bundle(folder, entries, command) {
  const modules = await generate(folder, entries, [command], { format: 'es', plugins: [shorten] })
  const scripts = await generate(folder, entries, [], { format: 'cjs', esModule: true, interop: 'esModule' })
  return [
    ...modules.map(({ fileName, code }) => [fileName, code]),
    ...scripts.map(({ fileName, code }) => [`cjs/${fileName}`, code]),
  ]
}
