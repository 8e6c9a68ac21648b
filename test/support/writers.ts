import { ListSink, Writer } from 'mapwright'
import { at } from './oracles.js'

/** A located node. */
export function node(line, column, more = {}, endLine = line) {
  return { type: 'Node', loc: { start: { line, column }, end: { line: endLine, column: column + 1 } }, ...more }
}

/** Each mapping as `1:0 > 5:4 name`, with the source before the position unless it is `in`. */
export function brief(sink) {
  return sink.mappings.map(({ generated, original, source, name }) => {
    const target = original ? `${source === 'in' ? '' : `${source} `}${at(original)}` : 'none'
    return `${at(generated)} > ${target}${name === undefined ? '' : ` ${name}`}`
  })
}

export function setup(options = {}) {
  const sink = new ListSink()
  const writer = new Writer({ sink, source: 'in', ...options })
  return { writer, sink, w: (code, origin) => writer.write(code, origin), told: () => brief(sink) }
}
