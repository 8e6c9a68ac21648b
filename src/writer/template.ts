// Turns the text of a tagged template into lines, free of the indentation that it has in the generator's own code.

import { fail } from '../source/errors.js'

/** A line's own indentation, then its text, with the index of a value wherever one stands. */
export type TemplateLine = [margin: string, ...pieces: (string | number)[]]

export function templateLines(strings: readonly string[]): TemplateLine[] {
  // A template with a bad escape has undefined in place of a string.
  if (!Array.isArray(strings) || strings.some((text) => typeof text !== 'string')) {
    fail('template or code', 'a tag on a template with valid escapes', strings)
  }
  const lines: TemplateLine[] = [['']]
  strings.forEach((text, index) => {
    const [first, ...rest] = text.split('\n')
    if (index > 0) lines[lines.length - 1].push(index - 1)
    lines[lines.length - 1].push(first)
    for (const line of rest) lines.push(['', line])
  })
  if (lines.length > 1) dedent(lines)
  return lines
}

function dedent(lines: TemplateLine[]): void {
  const isBlank = (line: TemplateLine): boolean => line.length === 2 && line[1] === ''
  let common: string | undefined
  for (const line of lines) {
    const text = line[1] as string
    line[1] = text.replace(/^[ \t]+/, '')
    if (isBlank(line)) continue
    line[0] = text.slice(0, text.length - line[1].length)
    common ??= line[0]
    while (!line[0].startsWith(common)) common = common.slice(0, -1)
  }
  for (const line of lines) line[0] = line[0].slice(common?.length)
  if (isBlank(lines[lines.length - 1])) lines.pop()
  if (isBlank(lines[0])) lines.shift()
}
