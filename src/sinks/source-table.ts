// The `sources` of a map. Sources of one name are one entry, unless the map has texts and those differ.

import type { Source } from '../source/source.js'

/** V8 hashes a string of 16,384 units or more by its length alone, so a `Map` of whole texts could take quadratic time. */
const PIECE_LENGTH = 8192

/** Texts, as a tree whose edges are their pieces. A node has an index if a text ends there. */
type TextTree = Map<string, TextTree> & { index?: number }

export class SourceTable {
  readonly names: string[] = []
  /** Null where no source of the entry has a text, or texts are left out. */
  readonly texts: (string | null)[] = []
  readonly #withTexts: boolean
  /** The index of the first entry of each name. */
  readonly #firstIndexes = new Map<string, number>()
  /** By entry, the source that gave it its text, which so needs no comparing. */
  readonly #firstSources: Source[] = []
  /** For a name that several sources have, the texts of the later entries. */
  readonly #laterTexts: TextTree = new Map()
  /** Saves reading a source's text each time that the mappings come back to it. */
  #comparedSources: WeakMap<Source, number> | undefined

  /** Without texts, the table keeps none alive, and no reader could tell two entries of one name apart. */
  constructor(withTexts: boolean) {
    this.#withTexts = withTexts
  }

  /** Adds an entry if none fits. A source with no text fits the first entry of its name. */
  indexOf(source: Source): number {
    const { name, text } = source
    const first = this.#firstIndexes.get(name) ?? this.#addFirst(name)
    if (text === undefined || !this.#withTexts) return first
    if (this.texts[first] === null) {
      this.texts[first] = text
      this.#firstSources[first] = source
    }
    if (this.#firstSources[first] === source) return first

    this.#comparedSources ??= new WeakMap()
    const index = this.#comparedSources.get(source) ?? (text === this.texts[first] ? first : this.#laterIndex(source))
    this.#comparedSources.set(source, index)
    return index
  }

  #addFirst(name: string): number {
    const index = this.#add(name, null)
    this.#firstIndexes.set(name, index)
    return index
  }

  #add(name: string, text: string | null): number {
    this.texts.push(text)
    return this.names.push(name) - 1
  }

  #laterIndex(source: Source): number {
    const text = source.text as string
    let node = childOf(this.#laterTexts, source.name)
    for (let at = 0; at < text.length; at += PIECE_LENGTH) node = childOf(node, text.slice(at, at + PIECE_LENGTH))
    node.index ??= this.#add(source.name, text)
    return node.index
  }
}

function childOf(node: TextTree, key: string): TextTree {
  if (!node.has(key)) node.set(key, new Map())
  return node.get(key) as TextTree
}
