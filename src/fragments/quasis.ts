// A template's quasis, as ESTree calls the pieces of fixed text around its values. They are read once for each template.

import { wordStart } from '../javascript/words.js'
import type { Reindenter } from '../writer/port.js'
import { templateLines } from './template-lines.js'
import type { Writer } from './writer.js'

export interface QuasiLine {
  margin: string
  text: string
}

/** A string, or a list of lines. The first line goes on from the value before, so its margin is not used. */
export type Quasi = string | QuasiLine[]

export interface Quasis {
  /** A template has a piece before each value and one after the last. A list has one, to go between its items. */
  pieces: Quasi[]
  isList: boolean
  /** The template is one value, with no text around it. */
  isBare: boolean
  /** The indentation of the first line, if there are several. */
  margin: string | undefined
  /** For `code.block`: the text after the last piece, which maps to the origin's last token. */
  closing?: QuasiLine[]
  /** For `reindent`: makes what writes the strings, spans and slices among the values. */
  reindenterFor?: (writer: Writer) => Reindenter
}

const known = new WeakMap<readonly string[], Quasis>()

export function quasisOf(strings: readonly string[]): Quasis {
  let quasis = known.get(strings)
  if (!quasis) {
    quasis = readQuasis(strings)
    // The strings of a real template are frozen, and are the same array at each call.
    if (Object.isFrozen(strings)) known.set(strings, quasis)
  }
  return quasis
}

function readQuasis(strings: readonly string[]): Quasis {
  const lines = templateLines(strings)
  const pieces: QuasiLine[][] = [[]]
  for (const [margin, ...parts] of lines) {
    for (const part of parts) {
      if (typeof part === 'number') pieces.push([])
      else pieces[pieces.length - 1].push({ margin, text: part })
    }
  }
  return {
    pieces: pieces.map((piece) => (piece.length > 1 ? piece : (piece[0]?.text ?? ''))),
    isList: false,
    isBare: strings.length === 2 && strings.join('') === '',
    margin: lines.length > 1 ? lines[0][0] : undefined,
  }
}

const knownBlocks = new WeakMap<Quasis, Quasis>()

const CLOSERS = /[)\]}>;,][\s)\]}>;,]*$/

/** The same quasis, with the closing brackets and separators that it ends with, or else its last word, set apart. */
export function blockQuasisOf(quasis: Quasis): Quasis {
  let block = knownBlocks.get(quasis)
  if (!block) {
    const piece = quasis.pieces[quasis.pieces.length - 1]
    const lines = typeof piece === 'string' ? [{ margin: '', text: piece }] : piece
    const text = lines.map((line) => line.text).join('\n')
    const start = CLOSERS.exec(text)?.index ?? lastWordStart(text)
    if (start === undefined) return quasis
    const linesOf = (part: string, from: number): QuasiLine[] =>
      part.split('\n').map((text, index) => ({ margin: lines[from + index].margin, text }))
    const before = linesOf(text.slice(0, start), 0)
    block = {
      ...quasis,
      pieces: [...quasis.pieces.slice(0, -1), before],
      closing: linesOf(text.slice(start), before.length - 1),
    }
    knownBlocks.set(quasis, block)
  }
  return block
}

function lastWordStart(text: string): number | undefined {
  for (let end = text.length; end > 0; end--) if (wordStart(text, end) < end) return wordStart(text, end)
  return undefined
}

/** The quasis of a list, which has `separator` between its items. */
export function separatorOf(separator: string): Quasis {
  if (separator === '\n') return LINES
  return separator.includes('\n') || separator.includes('\r') ? linesSeparatedBy(separator) : listOf(separator)
}

function listOf(piece: Quasi): Quasis {
  return { pieces: [piece], isList: true, isBare: false, margin: typeof piece === 'string' ? undefined : '' }
}

function linesSeparatedBy(separator: string): Quasis {
  return listOf(separator.split(/\r\n?|\n/).map((text) => ({ margin: '', text })))
}

/** Each block of a program is such a list. */
const LINES = /* @__PURE__ */ linesSeparatedBy('\n')
