// `realign` beside the formatter that it follows, and at ten times the size.

import { readFileSync } from 'node:fs'
import { print, realign, Source } from 'mapwright'
import { format } from 'prettier'
import { median, ratio, table, time } from './race.js'

const MEGABYTE = 2 ** 20

const read = (path) => readFileSync(new URL(`../node_modules/${path}`, import.meta.url), 'utf8')
const copied = (text) => print(new Source('in', text).span(0, text.length))

async function timeOf(task, rounds = 3) {
  const times = []
  for (let round = 0; round < rounds; round++) {
    const start = performance.now()
    await task()
    times.push(performance.now() - start)
  }
  return median(times)
}

/** A text of `length` characters, of seeded random `pieces`. */
function randomText(length, seed, pieces) {
  let text = ''
  for (let state = seed; text.length < length; state = (state * 48271) % 0x7fffffff) text += pieces(state)
  return text
}

export async function realigning() {
  const code = read('rollup/dist/es/shared/node-entry.js')
  let formatted
  const prettier = await timeOf(async () => {
    formatted = await format(code, { parser: 'babel' })
  })
  const randomTexts =
    (before, after = before) =>
    (size) => [randomText(size * MEGABYTE, 1, before), randomText(size * MEGABYTE, 2, after)]
  const shapes = {
    'Rollup, through Prettier': (size) => [code.repeat(size), formatted.repeat(size)],
    'no word in common': randomTexts(
      (n) => `a${n}(), `,
      (n) => `b${n}[];\n`,
    ),
    'the same 50 words, in another order': randomTexts((n) => `w${n % 50}, `),
    'only punctuation, in another order': randomTexts((n) => `${'()[]{};,+-'[n % 10]}   `),
  }
  const rows = []
  for (const [name, textsOf] of Object.entries(shapes)) {
    const times = []
    for (const size of [1, 10]) {
      const [before, after] = textsOf(size)
      const printed = copied(before)
      times.push(await timeOf(() => realign(printed, after), size === 1 ? 3 : 1))
    }
    rows.push([name, time(times[0]), ratio(times[0] / prettier), ratio(times[1] / times[0])])
  }
  const title = `realign of 1 MB. Prettier formats ${code.length} characters of Rollup in ${time(prettier)}`
  table(title, ['texts', 'time', "over Prettier's", 'ten times the size'], rows)
}
