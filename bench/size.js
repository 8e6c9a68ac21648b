// What a bundle pays for each use of the library.

import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { table } from './race.js'

async function bundleOf(names, entry = 'mapwright') {
  const { outputFiles, metafile } = await build({
    stdin: {
      contents: `export { ${names} } from '${entry}'`,
      resolveDir: fileURLToPath(new URL('..', import.meta.url)),
    },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
  })
  const used = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(([, input]) => input.bytesInOutput > 0)
  const dependencies = new Set(used.flatMap(([path]) => path.match(/(?<=node_modules\/)(@[^/]+\/)?[^/]+/)?.[0] ?? []))
  return { bytes: gzipSync(outputFiles[0].contents, { level: 9 }).length, dependencies: [...dependencies] }
}

export async function size() {
  const rows = []
  for (const [names, entry] of [
    ['Writer, SourceMapSink'],
    ['Writer, SourceMapSink, code, join'],
    ['print, Source, code, join'],
    ['Editor, Source'],
    ['realign'],
    ['print', 'mapwright/astring'],
    ['print', 'mapwright/estree'],
  ]) {
    const { bytes, dependencies } = await bundleOf(names, entry)
    rows.push([entry ? `${names} from ${entry}` : names, `${bytes} bytes`, dependencies.join(', ') || 'none'])
  }
  table('Bundled, minified and gzipped', ['imports', 'size', 'dependencies'], rows)
}
