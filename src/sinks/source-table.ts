// The `sources` of a map. Sources of one name are one entry, unless their texts differ.

import type { Source } from '../source/source.js'

/** V8 hashes a string of 16,384 units or more by its length alone, so a `Map` of whole texts could take quadratic time. */
const PIECE_LENGTH = 8192

/** Texts, as a tree whose edges are their pieces. A node has an index if a text ends there. */
type TextTree = Map<string, TextTree> & { index?: number }

export class SourceTable {
  /** For each entry, a source that has its text, if any does. */
  readonly sources: Source[] = []
  /** The index of the first entry of each name. */
  readonly #firstIndexes = new Map<string, number>()
  /** For a name that several sources have, the texts of the later entries. */
  readonly #laterTexts: TextTree = new Map()
  /** Saves reading a source's text each time that the mappings come back to it. */
  #comparedSources: WeakMap<Source, number> | undefined

  /** Adds an entry if none fits. A source with no text fits the first entry of its name. */
  indexOf(source: Source): number {
    const { sources } = this
    let index = this.#firstIndexes.get(source.name)
    if (index === undefined) {
      index = sources.length
      this.#firstIndexes.set(source.name, index)
    }
    if (sources[index]?.text === undefined) sources[index] = source
    if (sources[index] === source || source.text === undefined) return index

    this.#comparedSources ??= new WeakMap()
    index =
      this.#comparedSources.get(source) ?? (source.text === sources[index].text ? index : this.#laterIndex(source))
    this.#comparedSources.set(source, index)
    return index
  }

  #laterIndex(source: Source): number {
    const text = source.text as string
    let node = childOf(this.#laterTexts, source.name)
    for (let at = 0; at < text.length; at += PIECE_LENGTH) node = childOf(node, text.slice(at, at + PIECE_LENGTH))
    node.index ??= this.sources.push(source) - 1
    return node.index
  }
}

function childOf(node: TextTree, key: string): TextTree {
  if (!node.has(key)) node.set(key, new Map())
  return node.get(key) as TextTree
}
