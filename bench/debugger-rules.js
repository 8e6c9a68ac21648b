// Where V8 stops in a script, and what Chrome's debugger makes of the script's map. Every position here is an offset.

import { Session } from 'node:inspector'
import { decode } from '@jridgewell/sourcemap-codec'

const LONE_WORD = /^\s*((?!\d)[\w$]+)\s*([.,;=]?)\s*$/

/** The index of the last of the sorted `offsets` that is at or before `offset`, or -1. */
export function indexAtOrBefore(offsets, offset) {
  let [low, high] = [0, offsets.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (offsets[middle] <= offset) low = middle + 1
    else high = middle
  }
  return low - 1
}

export function lineStartsOf(text) {
  return [0, ...Array.from(text.matchAll(/\r\n|[\n\r\u2028\u2029]/g), (end) => end.index + end[0].length)]
}

/** A script that V8 has compiled, and not run. */
export class DebuggedScript {
  #session = new Session()
  #lineStarts
  #scriptId

  constructor(code) {
    this.#lineStarts = lineStartsOf(code)
    this.#session.connect()
    this.#post('Runtime.enable')
    this.#post('Debugger.enable')
    const compiled = this.#post('Runtime.compileScript', { expression: code, sourceURL: '', persistScript: true })
    if (compiled.exceptionDetails) throw new Error(compiled.exceptionDetails.exception.description)
    this.#scriptId = compiled.scriptId
  }

  /** Each place where a breakpoint can stand, but for the script's own end. `type` is set for a call or a return. */
  places() {
    const places = []
    // V8 lists at most 1,000 at a time.
    for (let from = 0; ; from = places.at(-1).offset + 1) {
      const { locations } = this.#post('Debugger.getPossibleBreakpoints', { start: this.#locationOf(from) })
      const found = locations
        .map((location) => ({ offset: this.#offsetOf(location), type: location.type }))
        .filter(({ offset }) => offset >= from)
      if (found.length === 0) return places.slice(0, -1)
      places.push(...found)
    }
  }

  /** Where a breakpoint that is set at `offset` stops. */
  stopFor(offset) {
    const { breakpointId, actualLocation } = this.#post('Debugger.setBreakpoint', {
      location: this.#locationOf(offset),
    })
    this.#post('Debugger.removeBreakpoint', { breakpointId })
    return this.#offsetOf(actualLocation)
  }

  close() {
    this.#session.disconnect()
  }

  #locationOf(offset) {
    const lineNumber = indexAtOrBefore(this.#lineStarts, offset)
    return { scriptId: this.#scriptId, lineNumber, columnNumber: offset - this.#lineStarts[lineNumber] }
  }

  #offsetOf({ lineNumber, columnNumber }) {
    return this.#lineStarts[lineNumber] + columnNumber
  }

  /** A session on its own thread answers before `post` returns. */
  #post(method, parameters) {
    let answer
    this.#session.post(method, parameters, (error, result) => {
      answer = { error, result }
    })
    if (answer.error) throw answer.error
    return answer.result
  }
}

/** The map from `code` to its one source, `text`, as Chrome reads it. */
export class ChromeMap {
  #text
  #code
  #mappings
  #offsets
  #origins
  /** For each line of the source, the indexes of the mappings to its leftmost mapped column. */
  #leftmost = []

  constructor(text, { code, map }) {
    const [sourceLines, codeLines] = [text, code].map(lineStartsOf)
    const { mappings, names } = JSON.parse(JSON.stringify(map))
    this.#mappings = decode(mappings).flatMap((segments, codeLine) =>
      segments.map(([codeColumn, , line, column, name]) => ({
        offset: codeLines[codeLine] + codeColumn,
        line,
        origin: line === undefined ? undefined : sourceLines[line] + column,
        name: names[name],
      })),
    )
    this.#text = text
    this.#code = code
    this.#offsets = this.#mappings.map(({ offset }) => offset)
    this.#origins = this.#mappings.flatMap(({ origin }) => origin ?? []).sort((a, b) => a - b)
    for (const [index, { line, origin }] of this.#mappings.entries()) {
      if (line === undefined) continue
      const least = this.#mappings[this.#leftmost[line]?.[0]]?.origin ?? Infinity
      if (origin < least) this.#leftmost[line] = [index]
      else if (origin === least) this.#leftmost[line].push(index)
    }
  }

  /** The mapping in force at `offset`, which may start on an earlier line. */
  mappingAt(offset) {
    return this.#mappings[indexAtOrBefore(this.#offsets, offset)]
  }

  /** Where in the code the breakpoints for a line of the source, from 0, are set. Adjacent mappings share one. */
  breakpointsFor(line) {
    const indexes = this.#leftmost[line] ?? []
    return indexes.filter((index) => !indexes.includes(index - 1)).map((index) => this.#offsets[index])
  }

  /** The name of the variable whose identifiers start at `offsets`. */
  variableName(offsets) {
    return this.#firstName(offsets) ?? offsets.map((offset) => this.#nameInSource(offset)).find(Boolean)
  }

  /** The name of the function whose `id` or key, `(` and `=>` start at `offsets`. */
  frameName(offsets) {
    return this.#firstName(offsets.filter((offset) => this.mappingAt(offset)?.offset === offset))
  }

  #firstName(offsets) {
    return offsets.map((offset) => this.mappingAt(offset)?.name).find(Boolean)
  }

  /** A map with no names still serves, where a mapping covers a lone word with the same punctuation on both sides. */
  #nameInSource(offset) {
    const index = indexAtOrBefore(this.#offsets, offset)
    const origin = this.#mappings[index]?.origin
    if (origin === undefined) return undefined
    const originEnd = this.#origins[indexAtOrBefore(this.#origins, origin) + 1]
    const generated = LONE_WORD.exec(this.#code.slice(this.#offsets[index], this.#offsets[index + 1]))
    const original = LONE_WORD.exec(this.#text.slice(origin, originEnd))
    return generated && original && generated[2] === original[2] ? original[1] : undefined
  }
}
