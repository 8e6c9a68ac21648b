// Tells how a map's maker counted a text. Tools differ on whether a byte order mark takes a column, and outside
// JavaScript on what ends a line, and a map does not say. So each way is tried, and the one that fits best is taken.

import type { InputMap, Segment } from '../maps/input-map.js'
import { splitQuery } from '../maps/names.js'
import { expectType } from '../source/errors.js'
import type { LineTerminators } from '../source/lines.js'
import { Source } from '../source/source.js'
import { isInsideWord } from './words.js'

const ANY_LINE_ENDS: LineTerminators[] = ['lsp', 'css', 'ecmascript']
/** A mapping on white space or beside its name is common, so it only breaks a tie. */
const SLIGHT = 2 ** -10

/** The generated code. With no `lineTerminators` it is JavaScript, unless all its sources are style sheets. */
export function outputAsCounted(
  code: string,
  map: InputMap | undefined,
  lineTerminators: LineTerminators | undefined,
): Source {
  const isStyle = ({ name }: Source): boolean => /^data:|\.(css|s[ac]ss|less|styl)$/i.test(splitQuery(name)[0])
  const mayBeCss = lineTerminators == null && map?.sources.every(isStyle) && map.sources.length > 0
  const lineEnds = mayBeCss ? ANY_LINE_ENDS : [lineTerminators ?? 'ecmascript']
  const ways = new Ways({ name: 'the code', text: expectType('code', 'string', code), ignore: false }, lineEnds)
  if (map && ways.differ) forEachStart(map, ({ line, column }) => ways.test(line, column, undefined))
  return ways.best
}

/** For each source of the map that can be counted in several ways, the same text as the map counts it. */
export function originalsAsCounted(map: InputMap): Map<Source, Source> {
  const doubtful = new Map<Source | undefined, Ways>()
  for (const source of map.sources) {
    const isScript = /\.[cm]?[jt]sx?$/i.test(splitQuery(source.name)[0])
    const ways = new Ways(source, isScript ? ['ecmascript'] : ANY_LINE_ENDS)
    if (ways.differ) doubtful.set(source, ways)
  }
  if (doubtful.size > 0) {
    forEachStart(map, ({ source, originalLine, originalColumn, name }) => {
      doubtful.get(source)?.test(originalLine, originalColumn, name)
    })
  }
  return new Map([...doubtful].map(([source, ways]) => [source as Source, ways.best]))
}

/** Leaves out a segment that ends a range, since that may stand anywhere in a token. */
function forEachStart(map: InputMap, visit: (segment: Segment) => void): void {
  let isAfterRange = false
  map.forEach((segment) => {
    if (!isAfterRange || segment.isRange) visit(segment)
    isAfterRange = segment.isRange
  })
}

/** The ways to count one text, and how badly each fits the positions so far. Of equals, the first wins. */
class Ways {
  readonly #ways: { source: Source; misfit: number }[]

  constructor({ name, text = '', ignore }: Pick<Source, 'name' | 'text' | 'ignore'>, lineEnds: LineTerminators[]) {
    const texts = text[0] === '\ufeff' ? [text, text.slice(1)] : [text]
    const distinct = lineEnds.length > 1 && /[\f\u2028\u2029]/.test(text) ? lineEnds : lineEnds.slice(0, 1)
    this.#ways = distinct.flatMap((lineTerminators) =>
      texts.map((each) => ({ source: new Source(name, each, { lineTerminators, ignore }), misfit: 0 })),
    )
  }

  get differ(): boolean {
    return this.#ways.length > 1
  }

  get best(): Source {
    return this.#ways.reduce((best, way) => (way.misfit < best.misfit ? way : best)).source
  }

  test(line: number, column: number, name: string | undefined): void {
    for (const way of this.#ways) {
      const text = line > way.source.lineCount ? undefined : way.source.line(line).text
      if (text === undefined || column > text.length || isInsideWord(text, column)) way.misfit++
      else if (name === undefined ? /\s/.test(text.charAt(column)) : !text.startsWith(name, column))
        way.misfit += SLIGHT
    }
  }
}
