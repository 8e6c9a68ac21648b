// Checks the fields of a source map against ECMA-426, and reads what can be read of it.

import { describe, isObject } from '../source/errors.js'
import type { Position } from '../source/node.js'
import { joinRoot } from './names.js'
import { Problems } from './problem.js'
import { areDecodedRanges, type RangeMappings } from './range-mappings.js'
import { isAfter, readSections, reportOrder, type Section } from './read-sections.js'
import { hasResolvedNames } from './resolved-names.js'
import type { SegmentTable } from './segment-table.js'

type Fields = Record<string, unknown>

export interface SourceEntry {
  /** With the map's `sourceRoot`. Empty for a null source. */
  name: string
  /** The map gives an empty name, or neither a name nor a text. magic-string does so unless it is told a name. */
  isUnnamed: boolean
  /** The name is that of a `Source` of an earlier step, and not relative to the map. */
  isResolved: boolean
  text: string | undefined
  ignore: boolean
}

/** All but the problems can be relied on only if those have no obstacle. */
export interface ParsedMap {
  /** The map as it was given, or no fields if it is no object. */
  fields: Fields
  /** One for a map that is no index map. The table's indexes count through the sources of them all. */
  sections: { sources: SourceEntry[] }[]
  /** Those of all sections. */
  names: (string | undefined)[]
  table: SegmentTable
  hasRanges: boolean
  problems: Problems
}

/** Bundlers let a plugin's map have decoded mappings, no `version`, and no `sources` if it maps nothing. */
export type Dialect = 'standard' | 'plugin'

const MOST_NESTING = 32

const isMap = (value: unknown): value is Fields => isObject(value) && !Array.isArray(value)
const isIndex = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0
const isText = (value: unknown): value is string => typeof value === 'string'
const isTextOrNull = (value: unknown): boolean => value == null || typeof value === 'string'
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [])

/** The value that JSON text, or an object with `toJSON`, stands for. Throws if the text is no JSON. */
function jsonValueOf(input: unknown): unknown {
  // Servers put `)]}'` before JSON so that it cannot run as a script.
  const map = typeof input === 'string' ? JSON.parse(input.replace(/^\uFEFF?(\)\]\}'[^\n\r{]*)?/, '')) : input
  return typeof map?.toJSON === 'function' ? map.toJSON() : map
}

/** Takes an object or JSON text. Never throws. */
export function parseMap(input: unknown, dialect: Dialect = 'standard'): ParsedMap {
  const problems = new Problems()
  const parser = new MapParser(problems, dialect)
  let map: unknown
  try {
    map = jsonValueOf(input)
    parser.parse(map, '', { line: 1, column: 0 }, 0)
  } catch (error) {
    problems.refuse('invalid-json', `the map is not valid JSON: ${(error as Error).message.replace(/\s+/g, ' ')}`)
  }
  const { sections, names } = parser
  const table = readSections(sections, problems)
  const hasRanges = sections.some(({ ranges }) => ranges)
  return { fields: isMap(map) ? map : {}, sections, names, table, hasRanges, problems }
}

function mapsNothing(mappings: unknown): boolean {
  if (Array.isArray(mappings)) return mappings.findIndex((line) => line?.length !== 0) < 0
  return isText(mappings) && !/[^;]/.test(mappings)
}

function entriesOf({ sources, sourceRoot, sourcesContent, ignoreList, x_google_ignoreList }: Fields): SourceEntry[] {
  const root = isText(sourceRoot) ? sourceRoot : ''
  const isResolved = root === '' && hasResolvedNames(sources)
  const contents = listOf(sourcesContent)
  const entries = Array.from(listOf(sources), (name, index) => ({
    name: isText(name) ? joinRoot(root, name) : '',
    isUnnamed: name === '' || (!isText(name) && !isText(contents[index])),
    isResolved,
    text: isText(contents[index]) ? contents[index] : undefined,
    ignore: false,
  }))
  for (const index of listOf(ignoreList ?? x_google_ignoreList)) {
    if (isIndex(index) && index < entries.length) entries[index].ignore = true
  }
  return entries
}

class MapParser {
  readonly sections: (Section & { sources: SourceEntry[] })[] = []
  readonly names: (string | undefined)[] = []
  readonly #problems: Problems
  readonly #isFromPlugin: boolean
  #sourceCount = 0
  #lastOffset: Position = { line: 1, column: 0 }

  constructor(problems: Problems, dialect: Dialect) {
    this.#problems = problems
    this.#isFromPlugin = dialect === 'plugin'
  }

  parse(map: unknown, path: string, offset: Position, depth: number): void {
    if (!isMap(map)) {
      this.#refuse('invalid-map', path ? path.slice(0, -1) : 'the map', 'an object', map)
      return
    }
    const { version, file, sourceRoot } = map
    if (version === '3') this.#report('version-as-text', `${path}version`, 'the number 3', version)
    else if (version !== 3 && !(this.#isFromPlugin && version === undefined)) {
      this.#refuse('invalid-version', `${path}version`, 'the number 3', version)
    }
    if (!isTextOrNull(file)) this.#report('invalid-file', `${path}file`, 'a string', file)
    if (!isTextOrNull(sourceRoot)) this.#report('invalid-source-root', `${path}sourceRoot`, 'a string', sourceRoot)
    if (map.sections === undefined) this.#parsePlain(map, path, offset)
    else this.#parseIndex(map, path, offset, depth)
  }

  #parsePlain(map: Fields, path: string, offset: Position): void {
    const { sourcesContent, names, ignoreList, mappings } = map
    const given = map.sources === undefined && this.#isFromPlugin && mapsNothing(mappings) ? [] : map.sources
    const hasSources = Array.isArray(given)
    if (hasSources) this.#checkList('invalid-sources', `${path}sources`, given, 'a string or null', isTextOrNull)
    else this.#refuse('invalid-sources', `${path}sources`, 'an array', given)
    const sources = entriesOf(map)
    const isSourceIndex = (value: unknown): boolean => isIndex(value) && (!hasSources || value < sources.length)
    this.#checkList('invalid-names', `${path}names`, names, 'a string', isText)
    this.#checkList(
      'invalid-sources-content',
      `${path}sourcesContent`,
      sourcesContent,
      'a string or null',
      isTextOrNull,
    )
    this.#checkList('invalid-ignore-list', `${path}ignoreList`, ignoreList, 'an index of sources', isSourceIndex)
    if (hasSources && Array.isArray(sourcesContent) && sourcesContent.length !== sources.length) {
      const message = `${path}sourcesContent has ${sourcesContent.length} entries, and sources ${sources.length}`
      this.#problems.warn('content-count', message)
    }
    const ranges = this.#rangesOf(map.rangeMappings, path)
    if (!isText(mappings) && !(this.#isFromPlugin && Array.isArray(mappings))) {
      const wanted = this.#isFromPlugin ? 'a string, or an array of decoded lines' : 'a string'
      this.#refuse('invalid-mappings', `${path}mappings`, wanted, mappings)
      return
    }
    if (!hasSources) return

    const sourceShare = { start: this.#sourceCount, count: sources.length }
    const nameShare = { start: this.names.length, count: listOf(names).length }
    this.#sourceCount += sources.length
    for (const name of listOf(names)) this.names.push(isText(name) ? name : undefined)
    this.sections.push({ path, offset, sources, sourceShare, nameShare, mappings, ranges })
  }

  #rangesOf(ranges: unknown, path: string): RangeMappings | undefined {
    if (ranges == null) return undefined
    if (isText(ranges) || (this.#isFromPlugin && areDecodedRanges(ranges))) return ranges as RangeMappings
    this.#report('invalid-range-mappings', `${path}rangeMappings`, 'a string', ranges)
    return undefined
  }

  #parseIndex({ sections, mappings }: Fields, path: string, base: Position, depth: number): void {
    if (mappings !== undefined)
      this.#problems.refuse('invalid-sections', `${path}mappings cannot stand beside sections`)
    if (depth === MOST_NESTING) throw new Error(`its sections nest ${MOST_NESTING} deep, or contain themselves`)
    if (!Array.isArray(sections)) {
      this.#refuse('invalid-sections', `${path}sections`, 'an array', sections)
      return
    }
    for (const [index, section] of sections.entries()) {
      const name = `${path}sections[${index}]`
      if (!isMap(section)) {
        this.#refuse('invalid-sections', name, 'an object', section)
        return
      }
      const { line, column } = isMap(section.offset) ? section.offset : ({} as Fields)
      if (!isIndex(line) || !isIndex(column)) {
        this.#refuse('invalid-sections', `${name}.offset`, 'a line and a column, both whole numbers', section.offset)
        continue
      }
      const offset = { line: base.line + line, column: column + (line === 0 ? base.column : 0) }
      if (isAfter(this.#lastOffset, offset)) reportOrder(name, offset, this.#problems)
      this.#lastOffset = offset
      this.parse(section.map, `${name}.map.`, offset, depth + 1)
    }
  }

  /** The list may be absent. */
  #checkList(code: string, name: string, list: unknown, wanted: string, isValid: (item: unknown) => boolean): void {
    if (Array.isArray(list)) {
      const index = list.findIndex((item) => !isValid(item))
      if (index >= 0) this.#report(code, `${name}[${index}]`, wanted, list[index])
    } else if (list != null) this.#report(code, name, 'an array', list)
  }

  /** For a field that then counts as absent. */
  #report(code: string, name: string, wanted: string, given: unknown): void {
    this.#problems.error(code, mustBe(name, wanted, given))
  }

  /** For a field without which the map cannot be read. */
  #refuse(code: string, name: string, wanted: string, given: unknown): void {
    this.#problems.refuse(code, mustBe(name, wanted, given))
  }
}

function mustBe(name: string, wanted: string, given: unknown): string {
  return `${name} must be ${wanted}, but ${given === undefined ? 'is missing' : `is ${describe(given)}`}`
}
