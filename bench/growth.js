// Ten times the work should take about ten times the time and memory, in each shape that tempts a quadratic scan.

import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { code, Editor, print, reindent, Source, SourceMapSink, Writer } from 'mapwright'
import { median, ratio, table, time } from './race.js'

const at = (line, column, source) => ({ loc: { start: { line, column }, source } })

/** A tenth of `n` edits, each by `edit(editor, index, count)`, of a text with two characters for each. */
const editing = (edit) => (writer, n) => {
  const count = n / 10
  const editor = new Editor(new Source('in', 'a+'.repeat(count)))
  for (let index = 0; index < count; index++) edit(editor, index, count)
  writer.append(editor.slice())
  return editor
}

/** Each does `n` units of work, and returns anything more that it holds. */
const SHAPES = {
  'one huge line': (writer, n) => {
    for (let i = 0; i < n; i++) writer.write('abc;', at(1, i))
  },
  'one huge chunk': (writer, n) => writer.write('abc;\n'.repeat(n), at(1, 0)),
  'only U+2028': (writer, n) => writer.write('\u2028'.repeat(n * 4), at(1, 0)),
  'position read after each write': (writer, n) => {
    for (let i = 0; i < n; i++) writer.write(i % 8 ? 'abc' : '\n', at(writer.line, writer.column))
  },
  'offsets in falling order': (writer, n) => {
    const source = new Source('in', 'abc\n'.repeat(n))
    for (let i = n; i > 0; i--) writer.write('abc', source.span(i * 4 - 4))
    return source
  },
  'grapheme columns on one line': (_, n) => {
    const source = new Source('in', 'é'.repeat(n >> 2))
    for (let i = 0; i < n >> 2; i++) source.positionAt(i, 'grapheme')
    return source
  },
  'many forks': (writer, n) => {
    const forks = Array.from({ length: n >> 2 }, () => writer.fork())
    for (const fork of forks) fork.write('abc\n', at(1, 0))
    for (const fork of forks) writer.append(fork)
    return forks
  },
  'many sources': (writer, n) => {
    for (let i = 0; i < n; i++) writer.write('abc', at(1, 0, `source${i}`))
  },
  'many names': (writer, n) => {
    for (let i = 0; i < n; i++) writer.write('abc', { loc: at(1, i).loc, name: `name${i}` })
  },
  'look-ups in no order, through a coarse map of one line': (_, n) => {
    const text = 'ab + '.repeat(n / 2)
    const source = new Source('mid', text, {
      map: { version: 3, sources: ['in'], sourcesContent: [text], mappings: 'AAAA' },
    })
    const sink = new SourceMapSink()
    const writer = new Writer({ sink })
    for (let i = 0; i < n / 2; i++) writer.write('ab', source.span(5 * ((i * 7919) % (n / 2))))
    return [source, writer, sink]
  },
  'edits in order': editing((editor, i) => editor.replace([2 * i, 2 * i + 1], 'b')),
  'edits in no order': editing((editor, i, count) => {
    const start = 2 * ((i * 7919) % count)
    editor.replace([start, start + 1], 'b')
  }),
  'nested wraps': editing((editor, i) => editor.wrap([0, 2 * i + 1], '(', ')')),
  'nested slices': editing((editor, i) => editor.replace([0, 2 * i + 1], code`f(${editor.slice([0, 2 * i + 1])})`)),
  'a slice as a string between edits': editing((editor, i) =>
    editor.replace([2 * i, 2 * i + 1], `g(${print(editor.slice([2 * i, 2 * i + 1])).code})`),
  ),
  'moves in no order': editing((editor, i, count) => editor.move([2 * i, 2 * i + 1], 2 * ((i * 7919) % count) + 1)),
  'moves of one target': editing((editor, i) => editor.move([0, 1], 2 * i)),
  'removals that overlap': editing((editor, i, count) => editor.remove([i, i + count])),
  'wraps that cross': editing((editor, i, count) => editor.wrap([i, i + count], '(', ')')),
  'edits on a statement that is one large array': (writer, n) => {
    const count = n / 10
    const place = { start: 0, end: 2 * count + 2 }
    const elements = Array.from({ length: count }, (_, i) => ({ start: 2 * i + 1, end: 2 * i + 2 }))
    const statement = { ...place, expression: { ...place, elements } }
    const editor = new Editor(new Source('in', `[${'a,'.repeat(count)}]`))
    for (let i = 0; i < count; i++) editor.wrap(i % 2 ? statement : statement.expression, '(', ')')
    writer.append(editor.slice())
    return editor
  },
  'reindenting an edited file, with much to keep': (writer, n) => {
    const count = n / 10
    const editor = new Editor(new Source('in', '  a(`\n`)\n'.repeat(count)))
    const keep = Array.from({ length: count }, (_, i) => [9 * i + 4, 9 * i + 7])
    for (let i = 0; i < count; i++) editor.replace([9 * i + 2, 9 * i + 3], 'b')
    writer.append(code`\t${reindent(editor.slice(), { keep })}`)
    return editor
  },
  'reindenting many spans': (writer, n) => {
    const source = new Source('in', ' a\n b\n'.repeat(n / 10))
    for (let i = 0; i < n / 10; i++) writer.append(code`\t${reindent(source.span(6 * i + 1, 6 * i + 5))}\n`)
    return source
  },
}

function work(shape, n) {
  const sink = new SourceMapSink()
  const writer = new Writer({ sink, source: 'in' })
  return [SHAPES[shape](writer, n), writer, sink, writer.toString(), sink.toJSON()]
}

function held() {
  globalThis.gc()
  const { heapUsed, external } = process.memoryUsage()
  return heapUsed + external
}

function measure(shape, n) {
  // Memory comes first, as the engine may hold on to an earlier run's garbage.
  const before = held()
  globalThis.kept = work(shape, n)
  const bytes = held() - before
  globalThis.kept = undefined
  const times = Array.from({ length: 5 }, () => {
    const start = performance.now()
    work(shape, n)
    return performance.now() - start
  })
  return { time: median(times), bytes }
}

const SELF = fileURLToPath(import.meta.url)

export function growth() {
  const inProcess = (shape, n) => JSON.parse(execFileSync(process.execPath, ['--expose-gc', SELF, shape, `${n}`]))
  const rows = Object.keys(SHAPES).map((shape) => {
    const [small, large] = [inProcess(shape, 200_000), inProcess(shape, 2_000_000)]
    return [shape, time(small.time), ratio(large.time / small.time), ratio(large.bytes / small.bytes)]
  })
  table('Growth, from 200,000 units of work to ten times that', ['', 'time at first', 'time', 'memory held'], rows)
}

if (process.argv[1] === SELF) console.log(JSON.stringify(measure(process.argv[2], Number(process.argv[3]))))
