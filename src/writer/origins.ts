// Works out the source, position and name that an origin stands for.

import { SourceCore, SpanCore } from '../source/core.js'
import { fail, isCount } from '../source/errors.js'
import type { Located } from '../source/node.js'
import type { Source } from '../source/source.js'
import type { Span } from '../source/span.js'

/** Where text came from: a span, or any node. */
export type Origin = Span | Located | object

/** A position in a source, or nowhere if `source` is undefined. The line counts from 1 and the column from 0. */
export interface Place {
  source: Source | undefined
  line: number
  column: number
  name: string | undefined
}

export const nowhere = (): Place => ({ source: undefined, line: 0, column: 0, name: undefined })

export class Origins {
  /** The source of origins that name none. */
  source: Source | undefined
  /** The other sources. A writer shares them with its forks. */
  byName = new Map<string, Source>()
  readonly #found = nowhere()

  constructor(source: Source | string | undefined, sources: readonly Source[] | undefined) {
    for (const each of [sources ?? []].flat()) {
      this.byName.set(each instanceof SourceCore ? each.name : fail('each of sources', 'a Source', each), each)
    }
    if (typeof source === 'string') this.source = this.named(source)
    else if (source instanceof SourceCore) this.source = source
    else if (source != null) fail('source', 'a Source or a name', source)
  }

  named(name: string): Source {
    if (name === this.source?.name) return this.source
    if (!this.byName.has(name)) this.byName.set(name, new SourceCore.Kind(name) as Source)
    return this.byName.get(name) as Source
  }

  /** The result is reused by the next call, since an object for each mapping is much of what makes maps slow. */
  locate(origin: Located): Place | undefined {
    const found = this.#found
    const isSpan = origin instanceof SpanCore
    const loc = isSpan ? undefined : origin.loc
    const file = loc?.source || loc?.filename
    const source = isSpan ? origin.source : typeof file === 'string' ? this.named(file) : this.source
    const position = loc?.start ?? source?.startOf?.(origin)
    if (!position) return
    const { line, column } = position
    if (!isCount(line) || line < 1 || !isCount(column)) return
    const name = loc?.identifierName ?? origin.name
    found.source = source ?? fail('the source option', 'a Source or a name, as an origin has no loc.source', source)
    found.line = line
    found.column = column
    found.name = typeof name === 'string' ? name : undefined
    return found
  }
}
