// Checks the structure of a source map against ECMA-426, and lists its sections.

import { describe, isObject } from '../source/errors.js'
import type { Position } from '../source/node.js'
import { checkMappings, type Extent, type MappingsContext } from './check-mappings.js'
import { checkDecodedMappings, countSegments, type DecodedMappings, encodedRanges } from './decoded-mappings.js'
import { joinRoot } from './names.js'
import { Problems } from './problem.js'
import { RangeReader, type Ranges } from './range-mappings.js'

type Fields = Record<string, unknown>

export interface SourceEntry {
  /** With the map's `sourceRoot`. Empty for a null source. */
  name: string
  /** The map gives an empty name, or neither a name nor a text. magic-string does so unless it is told a name. */
  isUnnamed: boolean
  text: string | undefined
  ignore: boolean
}

/** A map that is no index map, and the generated position at which it starts. */
export interface Section {
  offset: Position
  sources: SourceEntry[]
  names: string[]
  mappings: string | DecodedMappings
  /** None if `rangeMappings` has a fault. */
  ranges: Ranges | undefined
}

/** The sections can be relied on only if no problem prevents reading. */
export interface ParsedMap {
  sections: Section[]
  problems: Problems
}

// Decoding costs memory for each line and segment. The map of a 9 MB program has a tenth as many, or fewer.
const MOST_LINES = 10_000_000
const MOST_SEGMENTS = 20_000_000
const MOST_COLUMNS = 2 ** 30
const MOST_NESTING = 32

const isMap = (value: unknown): value is Fields => isObject(value) && !Array.isArray(value)
const isIndex = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0
const isText = (value: unknown): value is string => typeof value === 'string'
const isTextOrNull = (value: unknown): boolean => value == null || typeof value === 'string'
export const isAfter = (a: Position, b: Position): boolean =>
  a.line > b.line || (a.line === b.line && a.column > b.column)

/** Bundlers let a plugin's map have decoded mappings, no `version`, and no `sources` if it maps nothing. */
export type Dialect = 'standard' | 'plugin'

/** Takes an object or JSON text. Never throws. */
export function parseMap(input: unknown, dialect: Dialect = 'standard'): ParsedMap {
  const problems = new Problems()
  const parser = new MapParser(problems, dialect)
  try {
    // Servers put `)]}'` before JSON so that it cannot run as a script.
    let map = typeof input === 'string' ? JSON.parse(input.replace(/^\uFEFF?(\)\]\}'[^\n\r{]*)?/, '')) : input
    if (typeof map?.toJSON === 'function') map = map.toJSON()
    parser.parse(map, '', { line: 1, column: 0 }, 0)
  } catch (error) {
    problems.error('invalid-json', `the map is not valid JSON: ${(error as Error).message.replace(/\s+/g, ' ')}`)
  }
  return { sections: parser.sections, problems }
}

function mapsNothing(mappings: unknown): boolean {
  if (Array.isArray(mappings)) return mappings.findIndex((line) => line?.length !== 0) < 0
  return isText(mappings) && !/[^;]/.test(mappings)
}

function entriesOf({ sources, sourceRoot, sourcesContent, ignoreList, x_google_ignoreList }: Fields): SourceEntry[] {
  const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [])
  const contents = listOf(sourcesContent)
  const ignored = new Set(listOf(ignoreList ?? x_google_ignoreList))
  return Array.from(listOf(sources), (name, index) => ({
    name: isText(name) ? joinRoot(isText(sourceRoot) ? sourceRoot : '', name) : '',
    isUnnamed: name === '' || (name == null && !isText(contents[index])),
    text: isText(contents[index]) ? contents[index] : undefined,
    ignore: ignored.has(index),
  }))
}

class MapParser {
  readonly sections: Section[] = []
  readonly #problems: Problems
  readonly #isFromPlugin: boolean
  #lastOffset: Position = { line: 1, column: 0 }
  #lastMapping: Position | undefined
  #lines = 0
  #segments = 0
  #isTooLarge = false

  constructor(problems: Problems, dialect: Dialect) {
    this.#problems = problems
    this.#isFromPlugin = dialect === 'plugin'
  }

  parse(map: unknown, path: string, offset: Position, depth: number): void {
    if (!isMap(map)) {
      this.#wrong('invalid-map', path ? path.slice(0, -1) : 'the map', 'an object', map)
      return
    }
    if (map.version !== 3 && !(this.#isFromPlugin && map.version === undefined)) {
      const code = map.version === '3' ? 'version-as-text' : 'invalid-version'
      this.#wrong(code, `${path}version`, 'the number 3', map.version)
    }
    if (!isTextOrNull(map.file)) this.#wrong('invalid-file', `${path}file`, 'a string', map.file)
    if (!isTextOrNull(map.sourceRoot))
      this.#wrong('invalid-source-root', `${path}sourceRoot`, 'a string', map.sourceRoot)
    if (map.sections === undefined) this.#parsePlain(map, path, offset)
    else this.#parseIndex(map, path, offset, depth)
  }

  #parsePlain(map: Fields, path: string, offset: Position): void {
    const { sourcesContent, names, ignoreList, mappings } = map
    const sources = map.sources === undefined && this.#isFromPlugin && mapsNothing(mappings) ? [] : map.sources
    const sourceCount = this.#list('invalid-sources', `${path}sources`, sources, 'a string or null', isTextOrNull)
    const nameCount = this.#list('invalid-names', `${path}names`, names ?? [], 'a string', isText)
    this.#list(
      'invalid-sources-content',
      `${path}sourcesContent`,
      sourcesContent ?? [],
      'a string or null',
      isTextOrNull,
    )
    const isSourceIndex = (value: unknown): boolean => isIndex(value) && value < sourceCount
    this.#list('invalid-ignore-list', `${path}ignoreList`, ignoreList ?? [], 'an index of sources', isSourceIndex)
    if (Array.isArray(sources) && Array.isArray(sourcesContent) && sourcesContent.length !== sourceCount) {
      const message = `${path}sourcesContent has ${sourcesContent.length} entries, and sources ${sourceCount}`
      this.#problems.warn('content-count', message)
    }
    const rangeMappings = this.#isFromPlugin ? encodedRanges(map.rangeMappings) : map.rangeMappings
    if (!isTextOrNull(rangeMappings)) {
      this.#wrong('invalid-range-mappings', `${path}rangeMappings`, 'a string', rangeMappings)
    }
    const reader = isText(rangeMappings) ? new RangeReader(rangeMappings) : undefined
    const visit = reader?.readLine.bind(reader)
    const extent = this.#checkMappings(mappings, path, {
      sourceCount,
      nameCount,
      offset,
      problems: this.#problems,
      visit,
    })
    if (!extent) return
    if (extent.isSound) reader?.finish()
    if (reader?.fault) this.#problems.error('invalid-range-mappings', path + reader.fault)
    this.#lastMapping = extent.last
    this.sections.push({
      offset,
      sources: entriesOf(map),
      names: (names ?? []) as string[],
      mappings: mappings as Section['mappings'],
      ranges: reader?.fault ? undefined : reader?.ranges,
    })
  }

  /** Returns undefined for mappings that were not read. */
  #checkMappings(mappings: unknown, path: string, context: MappingsContext): Extent | undefined {
    if (isText(mappings)) {
      const extent = checkMappings(mappings, context)
      this.#addSize(extent.lines, extent.segments, context.offset)
      return extent
    }
    if (this.#isFromPlugin && Array.isArray(mappings)) {
      // A few arrays can stand for any number of segments, by holding the same line again and again.
      this.#addSize(mappings.length, mappings.length > MOST_LINES ? 0 : countSegments(mappings), context.offset)
      return this.#isTooLarge ? undefined : checkDecodedMappings(mappings, context)
    }
    const wanted = this.#isFromPlugin ? 'a string, or an array of decoded lines' : 'a string'
    this.#wrong('invalid-mappings', `${path}mappings`, wanted, mappings)
    return undefined
  }

  #addSize(lines: number, segments: number, offset: Position): void {
    this.#lines += lines
    this.#segments += segments
    if (Math.max(this.#lines, offset.line + lines) > MOST_LINES) this.#tooLarge(`${MOST_LINES} lines`)
    if (this.#segments > MOST_SEGMENTS) this.#tooLarge(`${MOST_SEGMENTS} segments`)
    if (offset.column > MOST_COLUMNS) this.#tooLarge(`${MOST_COLUMNS} columns for a section's offset`)
  }

  #parseIndex(map: Fields, path: string, base: Position, depth: number): void {
    const { sections } = map
    if (map.mappings !== undefined) {
      this.#problems.error('invalid-sections', `${path}mappings cannot stand beside sections`)
    }
    if (depth === MOST_NESTING) throw new Error(`its sections nest ${MOST_NESTING} deep, or contain themselves`)
    this.#list('invalid-sections', `${path}sections`, sections, 'an object', isMap)
    if (!Array.isArray(sections)) return
    sections.forEach((section, index) => {
      if (!isMap(section)) return
      const name = `${path}sections[${index}]`
      const { line, column } = isMap(section.offset) ? section.offset : ({} as Fields)
      if (!isIndex(line) || !isIndex(column)) {
        this.#wrong('invalid-sections', `${name}.offset`, 'a line and a column, both whole numbers', section.offset)
        return
      }
      const offset = { line: base.line + line, column: column + (line === 0 ? base.column : 0) }
      // A section with no mapping covers nothing, so the next may start where it does.
      if (isAfter(this.#lastOffset, offset) || (this.#lastMapping && !isAfter(offset, this.#lastMapping))) {
        this.#problems.error('section-order', `${name} does not start after the section before it`, offset)
      }
      this.#lastOffset = offset
      this.parse(section.map, `${name}.map.`, offset, depth + 1)
    })
  }

  /** Returns the list's length. For a value that is no list it is Infinity, so that an index is not reported too. */
  #list(code: string, name: string, list: unknown, wanted: string, isValid: (item: unknown) => boolean): number {
    if (!Array.isArray(list)) {
      this.#wrong(code, name, 'an array', list)
      return Infinity
    }
    const index = list.findIndex((item) => !isValid(item))
    if (index >= 0) this.#wrong(code, `${name}[${index}]`, wanted, list[index])
    return list.length
  }

  #wrong(code: string, name: string, wanted: string, given: unknown): void {
    this.#problems.error(
      code,
      `${name} must be ${wanted}, but ${given === undefined ? 'is missing' : `is ${describe(given)}`}`,
    )
  }

  /** A warning, since the standard allows such a map. */
  #tooLarge(limit: string): void {
    if (!this.#isTooLarge) this.#problems.warn('too-large', `the map is too large: the limit is ${limit}`)
    this.#isTooLarge = true
  }
}
