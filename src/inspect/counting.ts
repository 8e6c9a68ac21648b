// Tells how a map's maker counted a text. Tools differ on whether a byte order mark takes a column, and outside
// JavaScript on what ends a line, and a map does not say. So each way is tried, and the one that fits best is taken.

import { isInsideWord } from '../javascript/words.js'
import type { InputMap, Segment } from '../maps/input-map.js'
import { splitQuery } from '../maps/names.js'
import { expectType } from '../source/errors.js'
import type { LineTerminators } from '../source/lines.js'
import { Source } from '../source/source.js'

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
  const ways = new Ways('the code', expectType('code', 'string', code), lineEnds)
  if (map && ways.differ) forEachStart(map, ({ line, column }) => ways.test(line, column, undefined))
  return ways.best
}

/**
 * For each source of the map that has a text, that text as the map counts it. Hundreds of sources may be parts of one
 * file, so those of one text share a `Source`, which has the name of the first.
 */
export function originalsAsCounted(map: InputMap): Map<Source, Source> {
  const byText = new Map<string, Ways>()
  const bySource = new Map<Source | undefined, Ways>()
  for (const source of map.sources) {
    if (source.text === undefined) continue
    const isScript = /\.[cm]?[jt]sx?$/i.test(splitQuery(source.name)[0])
    const ways =
      byText.get(source.text) ?? new Ways(source.name, source.text, isScript ? ['ecmascript'] : ANY_LINE_ENDS)
    byText.set(source.text, ways)
    bySource.set(source, ways)
  }
  if ([...byText.values()].some((ways) => ways.differ)) {
    forEachStart(map, ({ source, originalLine, originalColumn, name }) => {
      const ways = bySource.get(source)
      if (ways?.differ) ways.test(originalLine, originalColumn, name)
    })
  }
  return new Map([...bySource].map(([source, ways]) => [source as Source, ways.best]))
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

  constructor(name: string, text: string, lineEnds: LineTerminators[]) {
    const texts = text[0] === '\ufeff' ? [text, text.slice(1)] : [text]
    const distinct = lineEnds.length > 1 && /[\f\u2028\u2029]/.test(text) ? lineEnds : lineEnds.slice(0, 1)
    this.#ways = distinct.flatMap((lineTerminators) =>
      texts.map((each) => ({ source: new Source(name, each, { lineTerminators }), misfit: 0 })),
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
