// Ten times the comments should take about ten times as long, wherever they stand.

import { parse } from 'acorn'
import { Source } from 'mapwright'
import { print } from 'mapwright/estree'
import { median, ratio, table, time } from './race.js'

/** Each makes a program with `n` comments. */
const SHAPES = {
  'one above each statement': (n) => '// a\nf(a)\n'.repeat(n),
  'all in one gap': (n) => `f(${'/* a */ '.repeat(n)}a)`,
  'one for each item, on one line': (n) => `x = [${'/* a */ a, '.repeat(n)}]`,
  'all after one return': (n) => `function f() { return (${'// a\n'.repeat(n)}a) }`,
}

function measure(text) {
  const comments = []
  const tree = parse(text, { ecmaVersion: 'latest', locations: true, onComment: comments })
  const times = Array.from({ length: 9 }, () => {
    const start = performance.now()
    print(tree, { source: new Source('in.js', text), comments })
    return performance.now() - start
  })
  return median(times)
}

export function comments() {
  const rows = Object.entries(SHAPES).map(([name, shape]) => {
    // The large run comes first, and warms up the small one.
    const large = measure(shape(200_000))
    const small = measure(shape(20_000))
    return [name, time(small), ratio(large / small)]
  })
  table('Growth, from 20,000 comments to ten times that', ['', 'time at first', 'time'], rows)
}
