// The form of a fragment: its fixed text, as the gaps around its values. A form is worked out once for each template.

import type { Reindenter } from './port.js'
import { templateLines } from './template.js'
import type { Writer } from './writer.js'

export interface GapLine {
  margin: string
  text: string
}

/** A string, or a list of lines. The first line goes on from the value before, so its margin is not used. */
export type Gap = string | GapLine[]

export interface Form {
  /** A template has a gap before each value and one after the last. A list has one, to go between its items. */
  gaps: Gap[]
  isList: boolean
  /** The template is one value, with no text around it. */
  isBare: boolean
  /** The indentation of the first line, if there are several. */
  margin: string | undefined
  /** In a form of `code.block`: the text after the last gap, which maps to the origin's last token. */
  closing?: GapLine[]
  /** In a form of `reindent`: makes what writes the strings, spans and slices among the values. */
  reindenterFor?: (writer: Writer) => Reindenter
}

const forms = new WeakMap<readonly string[], Form>()

export function formOf(strings: readonly string[]): Form {
  let form = forms.get(strings)
  if (!form) {
    form = readForm(strings)
    // The strings of a real template are frozen, and are the same array at each call.
    if (Object.isFrozen(strings)) forms.set(strings, form)
  }
  return form
}

function readForm(strings: readonly string[]): Form {
  const lines = templateLines(strings)
  const gaps: GapLine[][] = [[]]
  for (const [margin, ...pieces] of lines) {
    for (const piece of pieces) {
      if (typeof piece === 'number') gaps.push([])
      else gaps[gaps.length - 1].push({ margin, text: piece })
    }
  }
  return {
    gaps: gaps.map((gap) => (gap.length > 1 ? gap : (gap[0]?.text ?? ''))),
    isList: false,
    isBare: strings.length === 2 && strings.join('') === '',
    margin: lines.length > 1 ? lines[0][0] : undefined,
  }
}

const blockForms = new WeakMap<Form, Form>()

const CLOSERS = /[)\]}>;,][\s)\]}>;,]*$/
const LAST_WORD = /[\p{IDC}$]+[^\p{IDC}$]*$/u

/** The same form, with the closing brackets and separators that it ends with, or else its last word, set apart. */
export function blockFormOf(form: Form): Form {
  let block = blockForms.get(form)
  if (!block) {
    const gap = form.gaps[form.gaps.length - 1]
    const lines = typeof gap === 'string' ? [{ margin: '', text: gap }] : gap
    const text = lines.map((line) => line.text).join('\n')
    const found = CLOSERS.exec(text) ?? LAST_WORD.exec(text)
    if (!found) return form
    const linesOf = (part: string, from: number): GapLine[] =>
      part.split('\n').map((text, index) => ({ margin: lines[from + index].margin, text }))
    const before = linesOf(text.slice(0, found.index), 0)
    block = { ...form, gaps: [...form.gaps.slice(0, -1), before], closing: linesOf(found[0], before.length - 1) }
    blockForms.set(form, block)
  }
  return block
}

const separators = new Map<string, Form>()
/** A generator has only a few separators, unless it computes them, and then the cache must not grow for ever. */
const MOST_SEPARATORS = 64

export function separatorOf(separator: string): Form {
  let form = separators.get(separator)
  if (!form) {
    const lines = separator.split(/\r\n?|\n/).map((text) => ({ margin: '', text }))
    form = {
      gaps: [lines.length > 1 ? lines : separator],
      isList: true,
      isBare: false,
      margin: lines.length > 1 ? '' : undefined,
    }
    if (separators.size < MOST_SEPARATORS) separators.set(separator, form)
  }
  return form
}
