// The `sources` option, by name.

import { fail } from '../source/errors.js'
import { Source } from '../source/source.js'

/** For each name, the index of its source. It is -1 for a name that has two texts. */
type Indexes = Map<string, number>

/** A build may give one long list to each of thousands of prints, so the list is not read again for each. */
const indexed = new WeakMap<readonly Source[], { length: number; indexes: Indexes }>()

export class SourceList {
  readonly #sources: readonly Source[]
  #indexes: Indexes
  /** The indexes were made for this writer, so the list has not changed since. */
  #isFresh = false

  constructor(sources: readonly Source[]) {
    this.#sources = Array.isArray(sources) ? sources : fail('sources', 'an array of Sources', sources)
    const known = indexed.get(sources)
    this.#indexes = known?.length === sources.length ? known.indexes : this.#read()
  }

  find(name: string): Source | undefined {
    let index = this.#indexes.get(name)
    if (!this.#isFresh && this.#sources[index ?? -1]?.name !== name) {
      this.#indexes = this.#read()
      index = this.#indexes.get(name)
    }
    if (index === -1) throw new TypeError(`sources has ${name} twice, with different texts`)
    return index === undefined ? undefined : this.#sources[index]
  }

  #read(): Indexes {
    const sources = this.#sources
    const indexes: Indexes = new Map()
    for (const [index, source] of sources.entries()) {
      const { name, text } = source instanceof Source ? source : fail('each of sources', 'a Source', source)
      const earlier = indexes.get(name)
      if (earlier === -1) continue
      const known = earlier === undefined ? undefined : sources[earlier].text
      if (known === undefined) indexes.set(name, index)
      else if (text !== undefined && text !== known) indexes.set(name, -1)
    }
    indexed.set(sources, { length: sources.length, indexes })
    this.#isFresh = true
    return indexes
  }
}
