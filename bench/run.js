// npm run bench -- [SECTION…] [FILE…]

import { cpus } from 'node:os'
import { baseline, counts } from './baseline.js'
import { chain } from './chain.js'
import { comments } from './comments.js'
import { coverage } from './coverage.js'
import { debuggers } from './debuggers.js'
import { editor } from './editor.js'
import { fragments } from './fragments.js'
import { growth } from './growth.js'
import { imports } from './imports.js'
import { FILES } from './inputs.js'
import { realigning } from './realign.js'
import { rollupBuild } from './rollup-build.js'
import { size } from './size.js'
import { build, cold, memory, speed, typescript, unicode, writer } from './speed.js'
import { stream } from './stream.js'

const SECTIONS = {
  coverage,
  debuggers,
  build,
  rollup: rollupBuild,
  speed,
  typescript,
  comments,
  writer,
  fragments,
  editor,
  realign: realigning,
  chain,
  cold,
  import: imports,
  unicode,
  memory,
  growth,
  stream,
  size,
  counts,
  baseline,
}
const args = process.argv.slice(2)
const unknown = args.find((arg) => !Object.hasOwn(SECTIONS, arg) && !FILES.includes(arg))
if (unknown) {
  console.error(`${unknown} is no section (${Object.keys(SECTIONS).join(', ')}) and no file (${FILES.join(', ')})`)
  process.exit(2)
}
const chosen = (all) => (all.some((name) => args.includes(name)) ? all.filter((name) => args.includes(name)) : all)

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`)
for (const section of chosen(Object.keys(SECTIONS))) await SECTIONS[section](chosen(FILES))
