// Turns the text of a tagged template into lines, free of the indentation that it has in the generator's own code.

import { fail } from '../source/errors.js'

/** A line's own indentation, then its text, with the index of a value wherever one stands. */
export type TemplateLine = [margin: string, ...pieces: (string | number)[]]

export function templateLines(strings: readonly string[]): TemplateLine[] {
  // A template with a bad escape has undefined in place of a string.
  if (!Array.isArray(strings) || strings.some((text) => typeof text !== 'string')) {
    fail('template or code', 'a tag on a template with valid escapes', strings)
  }
  // Only the line ends that are typed are the layout of the generator's own code. An escaped one is a piece, '\n'.
  const typed: TemplateLine[] = [['']]
  strings.forEach((text: string, index) => {
    const lineEnds = spellingsOfLineEnds((strings as Partial<TemplateStringsArray>).raw?.[index])
    const [first, ...rest] = text.split('\n')
    if (index > 0) typed[typed.length - 1].push(index - 1)
    typed[typed.length - 1].push(first)
    for (const line of rest) {
      if (lineEnds?.shift()?.[0] === '\\') typed[typed.length - 1].push('\n', line)
      else typed.push(['', line])
    }
  })
  if (typed.length > 1) dedent(typed)

  const lines: TemplateLine[] = []
  for (const [margin, ...pieces] of typed) {
    lines.push([margin])
    for (const piece of pieces) {
      if (piece === '\n') lines.push([margin])
      else lines[lines.length - 1].push(piece)
    }
  }
  if (lines.length > 1) lines.forEach(takeMargin)
  return lines
}

/** How raw text spells each LF. An escaped backslash or a line continuation starts none. */
function spellingsOfLineEnds(raw: string | undefined): string[] | null | undefined {
  return raw?.replace(/\\[\\\n]/g, '').match(/\n|\\(n|x0[aA]|u000[aA]|u\{0*[aA]\})/g)
}

function isBlank(line: TemplateLine): boolean {
  return line.length === 2 && /^[ \t]*$/.test(line[1] as string)
}

/** Moves the blanks that start a line's text to its margin. */
function takeMargin(line: TemplateLine): void {
  if (isBlank(line)) return
  const text = line[1] as string
  line[1] = text.replace(/^[ \t]+/, '')
  line[0] += text.slice(0, text.length - line[1].length)
}

function dedent(lines: TemplateLine[]): void {
  let common: string | undefined
  for (const line of lines) {
    takeMargin(line)
    if (isBlank(line)) line[1] = ''
    else {
      common ??= line[0]
      while (!line[0].startsWith(common)) common = common.slice(0, -1)
    }
  }
  for (const line of lines) line[0] = line[0].slice(common?.length)
  if (isBlank(lines[lines.length - 1])) lines.pop()
  if (isBlank(lines[0])) lines.shift()
}
