// Reads a program's coverage as Vitest and c8 do, and compares that with the coverage of its source. The tests use it too.

import { Session } from 'node:inspector'
import { pathToFileURL } from 'node:url'
import { runInThisContext } from 'node:vm'
import { convert } from 'ast-v8-to-istanbul'
import { walk } from 'estree-walker'
import { parseSync } from 'oxc-parser'
import v8ToIstanbul from 'v8-to-istanbul'

let scripts = 0

/** Runs a CommonJS module, hands its exports to `use`, and returns V8's counts for its functions and blocks. */
export function countsOf(code, use) {
  const filename = `covered-${scripts++}.js`
  const session = new Session()
  const module = { exports: {} }
  let counts
  session.connect()
  // A script has no wrapper that would shift its offsets.
  Object.assign(globalThis, { module, exports: module.exports })
  try {
    session.post('Profiler.enable')
    session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true })
    runInThisContext(code, { filename })
    use(module.exports)
    session.post('Profiler.takePreciseCoverage', (_, { result }) => {
      counts = result.find(({ url }) => url === filename).functions
    })
  } finally {
    delete globalThis.module
    delete globalThis.exports
    session.post('Profiler.stopPreciseCoverage')
    session.disconnect()
  }
  return counts
}

/**
 * The statements, functions and branches that Vitest's converter reports, each as its kind, its offsets in `text` and
 * whether it ran. With no `map`, `code` is `text` itself.
 */
export async function rangesOf(name, text, { code, map }, functions = []) {
  const url = pathToFileURL(name).href
  // The converter knows no method without a body, such as an overload.
  const ast = walk(parseSync(name, code, { preserveParens: false }).program, {
    enter(node) {
      if (node.type === 'MethodDefinition' && !node.value.body) this.remove()
    },
  })
  const [file] = Object.values(await convert({ ast, code, sourceMap: map, coverage: { url, functions } }))
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1), text.length + 1]
  const offsetOf = ({ line, column }) => Math.min(starts[line - 1] + column, starts[line] - 1)
  const commentStarts = new Map(parseSync(name, text).comments.map(({ start, end }) => [end, start]))
  const withoutTail = (end) => {
    let at = end
    while (commentStarts.has(at) || /[\s,;]/.test(text.charAt(at - 1))) at = commentStarts.get(at) ?? at - 1
    return at
  }
  // An `if` with no `else` has a branch with no place.
  const range = (kind, { start, end }, count) =>
    start.line ? [{ kind, start: offsetOf(start), end: withoutTail(offsetOf(end)), isHit: count > 0 }] : []
  const { statementMap = {}, fnMap = {}, branchMap = {}, s, f, b } = file ?? {}
  return [
    ...Object.entries(statementMap).flatMap(([id, loc]) => range('statement', loc, s[id])),
    ...Object.entries(fnMap).flatMap(([id, { loc }]) => range('function', loc, f[id])),
    ...Object.entries(branchMap).flatMap(([id, { type, locations }]) =>
      locations.flatMap((loc, index) => range(type, loc, b[id][index])),
    ),
  ]
}

/** For each line of `text`, whether c8's converter says that it ran. */
export async function linesOf(name, text, { code, map }, functions) {
  const sourceMap = map && { sourcemap: { ...map, sources: [name], sourcesContent: [text] } }
  const converter = v8ToIstanbul(name, 0, { source: code, originalSource: map && text, sourceMap })
  await converter.load()
  converter.applyCoverage(functions)
  return Object.values(Object.values(converter.toIstanbul())[0].s).map((count) => count > 0)
}

/** Those of the `wanted` ranges that `found` lacks. */
export function missedRanges(wanted, found) {
  const keyOf = ({ kind, start, end, isHit }) => `${kind} ${start} ${end} ${isHit}`
  const keys = new Set(found.map(keyOf))
  return wanted.filter((range) => !keys.has(keyOf(range)))
}
