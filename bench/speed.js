// The sections that race contestants.

import { FILES, MODULES } from './inputs.js'
import { ask, median, race, ratio, table, time } from './race.js'

const WRITES = "print 'writes'"
const NODES = "print 'nodes'"
const ONE_HANDLER = "print 'nodes', one handler"
const ESTREE = 'estree print'
const ASTRING = 'astring + source-map-js'

async function expectAgreement(input, task, contestants, field = (answer) => answer) {
  const answers = []
  for (const contestant of contestants) answers.push(field(await ask(contestant, input, task)))
  if (new Set(answers).size > 1) throw new Error(`on ${input}, the outputs of ${contestants.join(', ')} disagree`)
}

const warmTimes = (contestants, file) =>
  race(
    contestants.map((contestant) => [contestant, file]),
    file === 'typescript.js' ? 7 : 21,
  )

/** The median of each contestant's first run in a new process. */
async function coldTimes(contestants, input, rounds = 11) {
  const times = contestants.map(() => [])
  for (let round = 0; round < rounds; round++) {
    for (const [index, contestant] of contestants.entries()) times[index].push(await ask(contestant, input, 'once'))
  }
  return times.map(median)
}

async function compare(title, pairs, files, timesOf = warmTimes) {
  const contestants = [...new Set(pairs.flat())]
  const results = []
  for (const file of files) {
    const times = await timesOf(contestants, file)
    results.push(Object.fromEntries(contestants.map((contestant, index) => [contestant, times[index]])))
  }
  table(
    `${title}: median time`,
    ['', ...files],
    contestants.map((name) => [name, ...results.map((times) => time(times[name]))]),
  )
  table(
    `${title}: the peer's time over ours`,
    ['ours', 'peer', ...files],
    pairs.map(([ours, peer]) => [ours, peer, ...results.map((times) => ratio(times[peer] / times[ours]))]),
  )
}

export async function speed(files) {
  for (const file of files) {
    const mapped = [ASTRING, 'astring + gen-mapping', WRITES, 'generate + source-map-js']
    await expectAgreement(file, 'fingerprint', mapped, JSON.stringify)
    await expectAgreement(file, 'fingerprint', ['astring, no map', 'generate, no map', NODES], ({ code }) => code)
    await expectAgreement(file, 'fingerprint', [NODES, ONE_HANDLER], JSON.stringify)
    await expectAgreement(file, 'program', [NODES, ESTREE, '@babel/generator', 'esrap'])
  }
  const pairs = [
    [NODES, ASTRING],
    [NODES, 'bare walk'],
    [WRITES, ASTRING],
    [ONE_HANDLER, ASTRING],
    ['generate, no map', 'astring, no map'],
    [NODES, 'astring + gen-mapping'],
    [NODES, 'astring, no map'],
    [NODES, '@babel/generator'],
    [NODES, 'esrap'],
    [ESTREE, NODES],
    ['generate + source-map-js', ASTRING],
  ]
  await compare('Tree to code and map', pairs, files)
}

export function build() {
  const peers = [ASTRING, '@babel/generator', 'esrap']
  const pairs = [
    ['generate, no map', 'astring, no map'],
    ['generate + source-map-js', ASTRING],
    [NODES, ASTRING],
    [NODES, 'bare walk'],
    ...peers.map((peer) => [ESTREE, peer]),
    ...peers.map((peer) => [`${ESTREE}, comments`, `${peer}, comments`]),
  ]
  return compare('Many modules, once each in a new process', pairs, Object.keys(MODULES), coldTimes)
}

export function typescript() {
  const pairs = []
  for (const parser of ['oxc', 'typescript-estree']) {
    for (const peer of ['@babel/generator', 'esrap']) {
      for (const more of ['', ', comments'])
        pairs.push([`print, ${parser}'s tree${more}`, `${peer}, TypeScript${more}`])
    }
  }
  return compare('TypeScript to code and map', pairs, ['rxjs and zod'])
}

export function writer(files) {
  const pairs = [
    ['Writer + SourceMapSink', 'State + source-map-js'],
    ['Writer + SourceMapSink', 'SourceNode'],
    ['Writer, no map', 'State, no map'],
    ['Writer, no map', 'code-block-writer'],
  ]
  return compare(
    'Recorded writes',
    pairs,
    files.filter((file) => file === 'lodash' || file === 'three'),
  )
}

export async function cold(files) {
  const contestants = [WRITES, NODES, ASTRING, 'astring, no map']
  const rows = contestants.map((contestant) => [contestant])
  for (const file of files) {
    const times = await coldTimes(contestants, file, file === FILES[3] ? 3 : 7)
    for (const [index, row] of rows.entries()) row.push(time(times[index]))
  }
  table('The first call in a new process', ['', ...files], rows)
}

export async function unicode() {
  const inputs = ['three, ASCII', 'three, one wide', 'three, many wide']
  const rows = []
  for (const contestant of [WRITES, NODES]) {
    const times = await race(
      inputs.map((input) => [contestant, input]),
      21,
    )
    rows.push([contestant, time(times[0]), ...times.slice(1).map((each) => ratio(each / times[0]))])
  }
  table('Non-ASCII text: time over that of ASCII', ['', ...inputs], rows)
}

export async function memory() {
  if (process.platform !== 'linux') return console.log('\nThe memory section needs Linux.')
  const contestants = [WRITES, NODES, ASTRING]
  const cells = []
  for (const contestant of contestants) {
    const added = []
    for (let round = 0; round < 3; round++) added.push(await ask(contestant, 'typescript.js', 'memory'))
    cells.push(`${median(added).toFixed(0)} MB`)
  }
  table('Peak resident memory that printing typescript.js adds', contestants, [cells])
}
