// Holds each mapping against the texts at its two ends. What is past a text is an error. What is merely odd is a
// warning, unless the standard allows it or a sound compiler writes it.

import { scan } from '../javascript/find-comments.js'
import { isInsideWord, wordAt } from '../javascript/words.js'
import type { InputMap, Segment } from '../maps/input-map.js'
import type { Problems } from '../maps/problem.js'
import { spellOut } from '../maps/spell-out.js'
import { describe } from '../source/errors.js'
import { floorIndex } from '../source/lines.js'
import type { Position } from '../source/node.js'
import type { Source } from '../source/source.js'
import { isPlausibleName, type TextPlace } from './plausible-names.js'

type Side = 'generated' | 'original'

export function checkSegments(map: InputMap, output: Source, originals: Map<Source, Source>, problems: Problems): void {
  const checker = new SegmentChecker(output, originals, problems)
  let previous: Segment | undefined
  let current: Segment | undefined
  spellOut(map, output, (next) => {
    if (current) checker.check(current, previous, next)
    previous = current
    current = next
  })
  if (current) checker.check(current, previous, undefined)
}

class SegmentChecker {
  readonly #output: Source
  readonly #originals: Map<Source, Source>
  readonly #problems: Problems
  /** The start and end of each comment and string in the code, after a 0. */
  #literalEdges: number[] | undefined

  constructor(output: Source, originals: Map<Source, Source>, problems: Problems) {
    this.#output = output
    this.#originals = originals
    this.#problems = problems
  }

  check(segment: Segment, previous: Segment | undefined, next: Segment | undefined): void {
    const { line, column, originalLine, originalColumn, name } = segment
    const at = { line, column }
    const generated = this.#placeOf('generated', this.#output, at, at)
    if (!generated) return
    // magic-string's `hires` maps each character of a word, and its ranges end at a last character.
    const isInRun =
      goesOn(previous, segment) && (goesOn(segment, next) || !isInsideWord(generated.text, generated.offset + 1))
    const maySplitWord = (): boolean => isInRun || this.#isInLiteral(generated.offset)
    if (isInsideWord(generated.text, generated.offset) && !maySplitWord()) {
      this.#warnOfWord('generated', this.#output, line, at)
    }
    if (previous?.line === line && previous.column === column && !isBetweenConstructs(generated)) {
      this.#problems.warn('duplicate', 'two mappings stand here, and readers differ on which they use', at)
    }

    if (segment.source?.text === undefined) return
    const { source } = segment
    const original = this.#placeOf('original', source, { line: originalLine, column: originalColumn }, at)
    if (!original) return
    const { text, offset } = original
    const isInWord = isInsideWord(text, offset)
    if (isInWord && isClosingAtLastCharacter(generated, original)) return
    if (isInWord && !maySplitWord()) this.#warnOfWord('original', source, originalLine, at)
    if (name === undefined) return
    const isExpansion = hasSameOrigin(segment, previous) || hasSameOrigin(segment, next)
    if (!isPlausibleName(name, generated, original, isExpansion)) {
      const found = describe(wordAt(text, offset) || /^.?/u.exec(text.slice(offset, offset + 2))?.[0])
      const message = `the name ${describe(name)} is not at its position: ${lineOf(source, originalLine)} has ${found}`
      this.#problems.warn('name-mismatch', message, at)
    }
  }

  /** Undefined if the text has no such position. A line's very end is fine: many tools map where a token ends. */
  #placeOf(side: Side, source: Source, { line, column }: Position, at: Position): TextPlace | undefined {
    const counted = this.#originals.get(source) ?? source
    const { lineCount } = counted
    if (line > lineCount) {
      const message = `a mapping points at ${lineOf(source, line)}, which has ${lineCount}`
      this.#problems.error(`${side}-beyond-file`, message, at)
      return undefined
    }
    const { offset, text, ending } = counted.line(line)
    // A tool that ends lines only at LF counts the CR before it as a character.
    if (column > text.length + Math.max(ending.length - 1, 0)) {
      const message = `a mapping points ${column - text.length} past the end of ${lineOf(source, line)}`
      this.#problems.error(`${side}-beyond-line`, message, at)
      return undefined
    }
    return { source: counted, text: counted.text as string, offset: offset + column }
  }

  #warnOfWord(side: Side, source: Source, line: number, at: Position): void {
    this.#problems.warn(`${side}-inside-word`, `a mapping points inside a word on ${lineOf(source, line)}`, at)
  }

  /** The standard lets a mapping stand on any character of a comment, string or template. */
  #isInLiteral(offset: number): boolean {
    this.#literalEdges ??= [0, ...scan(this.#output.text as string).texts.flatMap(({ start, end }) => [start + 1, end])]
    return floorIndex(this.#literalEdges, offset) % 2 === 1
  }
}

/** Sass names a source that has no file by a data URL of its whole text. */
function lineOf({ name }: Source, line: number): string {
  return `line ${line} of ${name.startsWith('data:') && name.length > 60 ? `${name.slice(0, 60)}…` : name}`
}

function hasSameOrigin({ source, originalLine, originalColumn }: Segment, other: Segment | undefined): boolean {
  return (
    other !== undefined &&
    other.source === source &&
    other.originalLine === originalLine &&
    other.originalColumn === originalColumn
  )
}

/** Both sides move by one character, or as far as a range takes them. */
function goesOn(before: Segment | undefined, after: Segment | undefined): boolean {
  if (!before || !after || after.line !== before.line || after.originalLine !== before.originalLine) return false
  const step = after.column - before.column
  return (step === 1 || before.isRange) && after.originalColumn === before.originalColumn + step
}

/** tsc maps the end of each node, so two mappings meet where several nodes end, and no stack trace points there. */
function isBetweenConstructs({ text, offset }: TextPlace): boolean {
  return /^[\s;,)\]}]?$/.test(text.charAt(offset)) || (text[offset] === '(' && text[offset - 1] === '}')
}

/** Babel maps a closing bracket to the last character of its node, which is a letter if a type or a name ends it. */
function isClosingAtLastCharacter(generated: TextPlace, original: TextPlace): boolean {
  const isClosing = /^[ \t]*[)\]}]/.test(generated.text.slice(generated.offset, generated.offset + 200))
  return isClosing && !isInsideWord(original.text, original.offset + 1)
}
