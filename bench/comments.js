// Ten times the comments should take about ten times as long, wherever they stand.

import { parse } from 'acorn'
import { Source, SourceMapSink, Writer } from 'mapwright'
import { print, writeNode } from 'mapwright/estree'
import { median, ratio, table, time } from './race.js'

/** Each makes a program with `n` comments. */
const SHAPES = {
  'one above each statement': (n) => '// a\nf(a)\n'.repeat(n),
  'all in one gap': (n) => `f(${'/* a */ '.repeat(n)}a)`,
  'one for each item, on one line': (n) => `x = [${'/* a */ a, '.repeat(n)}]`,
  'all after one return': (n) => `function f() { return (${'// a\n'.repeat(n)}a) }`,
}

function parsed(text) {
  const comments = []
  const tree = parse(text, { ecmaVersion: 'latest', locations: true, onComment: comments })
  return { source: new Source('in.js', text), tree, comments }
}

function measure(run) {
  const times = Array.from({ length: 9 }, () => {
    const start = performance.now()
    run()
    return performance.now() - start
  })
  return median(times)
}

/** `n` files with 50 comments each, joined in one program. */
function joinFiles(n) {
  const sources = Array.from({ length: n }, (_, index) => new Source(`${index}.js`, '// a\nf(a) // b\n'.repeat(25)))
  const comments = []
  const options = { ecmaVersion: 'latest', locations: true, onComment: comments }
  const body = sources.flatMap(({ name, text }) => parse(text, { ...options, sourceFile: name }).body)
  return () => print({ type: 'Program', body }, { sources, comments })
}

/** `n` statements, each written alone with the file's comments. */
function writeOneByOne(n) {
  const { source, tree, comments } = parsed('// a\nf(a)\n'.repeat(n))
  return () => {
    const writer = new Writer({ sink: new SourceMapSink(), source })
    for (const statement of tree.body) {
      writeNode(writer, statement, { comments })
      writer.newline()
    }
  }
}

function row(name, prepare, size) {
  // The large run comes first, and warms up the small one.
  const [large, small] = [10 * size, size].map((n) => measure(prepare(n)))
  return [name, time(small), ratio(large / small)]
}

export function comments() {
  const printing = (shape) => (n) => {
    const { source, tree, comments } = parsed(shape(n))
    return () => print(tree, { source: new Source(source.name, source.text), comments })
  }
  table(
    'Growth with comments, to ten times the size',
    ['', 'time at first', 'time'],
    [
      ...Object.entries(SHAPES).map(([name, shape]) => row(`20,000, ${name}`, printing(shape), 20_000)),
      row('200 files joined', joinFiles, 200),
      row('4,000 statements, written one by one', writeOneByOne, 4000),
    ],
  )
}
