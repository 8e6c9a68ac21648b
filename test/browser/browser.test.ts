import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { buildSync } from 'esbuild'
import { chromium } from 'playwright-core'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { print } from '../../dist/astring/index.js'
import { Source, SourceMapSink, Writer } from '../../dist/index.js'
import { renderHtml } from '../../dist/inspect/index.js'
import { MAIN } from '../support/command.js'
import { folderWith, ROOT, runNode } from '../support/folders.js'
import { parse, readDependency } from '../support/trees.js'

let browser

beforeAll(async () => {
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) => [
    join(folder, 'chromium'),
    join(folder, 'chromium-browser'),
  ])
  const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync)
  if (!executablePath) throw new Error('put chromium on the PATH, or name it in CHROMIUM')
  const args = [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-quic',
    '--no-first-run',
  ]
  browser = await chromium.launch({ executablePath, args })
})

afterAll(() => browser?.close())

async function open(html, options, hash = '') {
  const page = await browser.newPage({ viewport: { width: 1000, height: 500 }, ...options })
  const url = pathToFileURL(join(folderWith({ 'page.html': html }), 'page.html')).href
  const surprises = []
  page.on('pageerror', (error) => surprises.push(error.message))
  page.on('request', (request) => request.url() !== url && surprises.push(request.url()))
  onTestFinished(async () => {
    await page.close()
    expect(surprises).toEqual([])
  })
  await page.goto(url + hash)
  return page
}

/** `alpha` from the 501st line of one source, then `beta` from another. */
function twoSources() {
  const sink = new SourceMapSink()
  const writer = new Writer({ sink })
  writer.copy(new Source('a.js', `${'\n'.repeat(500)}alpha + 1`).span(500, 509))
  writer.write('\n'.repeat(300))
  writer.copy(new Source('b.js', 'beta').span(0, 4))
  return renderHtml(writer.toString(), sink.toJSON())
}

const active = (page) => page.locator('.active').allTextContents()
const isInView = (locator) =>
  locator.evaluate((element) => {
    const [box, pane] = [element, element.closest('.pane')].map((each) => each.getBoundingClientRect())
    return box.top >= pane.top && box.bottom <= pane.bottom
  })
const found = (page) => page.evaluate(() => [...CSS.highlights.get('found')].join())
const statusOf = (page) => page.textContent('#status')
async function enter(page, box, text) {
  await page.fill(box, text)
  await page.press(box, 'Enter')
}
const colourOf = (locator) => locator.evaluate((element) => getComputedStyle(element).backgroundColor)

test('pointing at either side shows the other, in the same colour', async () => {
  const page = await open(twoSources())
  await page.locator('#output span', { hasText: 'alpha' }).hover()
  expect(await active(page)).toEqual(['alpha', 'alpha'])
  await expect.poll(() => isInView(page.locator('#source .active'))).toBe(true)
  const [left, right, next] = ['#source span:text("1")', '#output span:text("1")', '#output span:text("+")'].map(
    (each) => colourOf(page.locator(each)),
  )
  expect(await left).toBe(await right)
  expect(await next).not.toBe(await right)

  await page.selectOption('#picker', 'b.js')
  await page.locator('#source span').click()
  expect(await active(page)).toEqual(['beta', 'beta'])
  await expect.poll(() => isInView(page.locator('#output .active'))).toBe(true)
})

test('works by keyboard', async () => {
  const page = await open(twoSources())
  await page.focus('#output-position')
  for (const key of ['Tab', 'Tab', 'ArrowRight', 'ArrowRight']) await page.keyboard.press(key)
  expect(await active(page)).toEqual(['+', '+'])
  expect(await page.textContent('#status')).toBe('Output 1:7 comes from a.js:501:7')
  await page.keyboard.press('ArrowDown')
  expect([await active(page), await page.inputValue('#picker')]).toEqual([['beta', 'beta'], 'b.js'])
  await page.keyboard.press('ArrowUp')
  expect(await active(page)).toEqual(['alpha', 'alpha'])
})

test('the keyboard keeps its place when it changes panes', async () => {
  const page = await open(twoSources())
  await page.focus('#output')
  for (const key of ['Home', 'ArrowRight', 'Shift+Tab', 'ArrowRight']) await page.keyboard.press(key)
  expect(await active(page)).toEqual(['1', '1'])
  for (const key of ['Tab', 'ArrowLeft']) await page.keyboard.press(key)
  expect(await active(page)).toEqual(['+', '+'])
})

test('the address holds a position on either side', async () => {
  const page = await open(twoSources(), {}, '#301:1')
  expect(await active(page)).toEqual(['beta', 'beta'])
  await page.evaluate(() => location.assign('#a.js:501:7'))
  await expect.poll(() => active(page)).toEqual(['+', '+'])
  await page.press('#source', 'ArrowRight')
  expect(page.url()).toMatch(/#a.js:501:9$/)
  await page.reload()
  expect(await active(page)).toEqual(['1', '1'])
})

test('what was chosen is back once the pointer leaves', async () => {
  const page = await open(twoSources(), {}, '#1:1')
  await page.locator('#output span:text("+")').hover()
  expect(await active(page)).toEqual(['+', '+'])
  await page.hover('#status')
  expect(await active(page)).toEqual(['alpha', 'alpha'])
})

test.each([
  ['output', '1:3', 'Output 1:1 comes from a.js:501:1'],
  ['output', '301', 'Output 301:1 comes from b.js:1:1'],
  ['output', '    at f (https://example.invalid:8080/out.js:1:7)', 'Output 1:7 comes from a.js:501:7'],
  ['output', '    at f (/home/app/b.js:1:1)', 'Output 301:1 comes from b.js:1:1'],
  ['output', 'f@file:///C:/out.js:1:9', 'Output 1:9 comes from a.js:501:9'],
  ['output', '7:1', 'Output 7:1 is unmapped'],
  ['output', '999:1', 'The output ends at line 301'],
  ['output', 'alpha', '"alpha" is no position: give LINE:COLUMN, or a frame of a stack trace'],
  ['source', '501:7', 'Output 1:7 comes from a.js:501:7'],
  ['source', '3', 'a.js:3:1 is unmapped'],
])('in the %s, going to %j says %j', async (side, position, status) => {
  const page = await open(twoSources())
  await enter(page, `#${side}-position`, position)
  expect(await statusOf(page)).toBe(status)
})

test.each(['source', 'output'])('searches the %s, forwards and back', async (side) => {
  const text = `f(a.b)${'\r\n'.repeat(400)}f(A.B, axb)`
  const { code, map } = print(parse(text), { source: new Source('in.js', text) })
  const page = await open(renderHtml(code, map))
  const box = `#${side}-search`
  const state = async () => [await found(page), await page.textContent(`#${side}-count`)]
  await page.fill(box, 'a.b')
  expect(await state()).toEqual(['a.b', '1 of 2'])
  await page.press(box, 'Enter')
  expect([await state(), await active(page)]).toEqual([
    ['A.B', '2 of 2'],
    [expect.stringMatching(/^A/), expect.stringMatching(/^A/)],
  ])
  expect(await isInView(page.locator('#source .active'))).toBe(true)
  await page.press(box, 'Shift+Enter')
  expect(await state()).toEqual(['a.b', '1 of 2'])
  await page.fill(box, '[')
  expect((await state())[1]).toBe('none')
})

test('a source with no text still leads to its code, and a map with no source opens', async () => {
  const page = await open(renderHtml('a\nb', { version: 3, sources: ['a', 'b'], names: [], mappings: 'AAAA;ACAA' }))
  await page.selectOption('#picker', 'b')
  expect([await active(page), await page.textContent('#source')]).toEqual([['b'], expect.stringContaining('no text')])
  const empty = await open(renderHtml('', { version: 3, sources: [], names: [], mappings: 'A' }), {}, '#1:1')
  expect(await statusOf(empty)).toBe('Output 1:1 is unmapped')
})

test('counts the problems that it does not list', async () => {
  const page = await open(renderHtml('', { version: 3, sources: [], names: [], mappings: ';A'.repeat(5000) }))
  expect(await page.textContent('#problems summary')).toMatch(/^5000 errors, /)
})

describe.each([
  ['wide', { width: 1280, height: 720 }],
  ['narrow', { width: 400, height: 760 }],
])('a minified bundle of hundreds of modules, in a %s window', (shape, viewport) => {
  test('leads from a frame to its source, and from a name to its code', async () => {
    const cwd = folderWith()
    const contents = `import * as lodash from 'lodash-es'; globalThis.lodash = lodash; lodash.debounce(1)`
    const outfile = join(cwd, 'app.min.js')
    buildSync({ stdin: { contents, resolveDir: ROOT }, bundle: true, minify: true, sourcemap: true, outfile })
    expect(JSON.parse(readFileSync(`${outfile}.map`, 'utf8')).sources.length).toBeGreaterThan(600)
    const script = 'try { require("./app.min.js") } catch (error) { console.log(error.stack) }'
    const topFrame = (...flags) => /^ +at .*/m.exec(runNode([...flags, '-e', script], { cwd }).stdout)[0]
    const place = /\((.*)\)/.exec(topFrame())[1]
    const original = /lodash-es\/debounce.js:\d+:\d+/.exec(topFrame('--enable-source-maps'))[0]

    const page = await open(runNode([MAIN, 'view', place], { cwd }).stdout, { viewport })
    async function expectBothInView(step) {
      await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))))
      if (process.env.SCREENSHOTS)
        writeFileSync(join(process.env.SCREENSHOTS, `${shape}-${step}.png`), await page.screenshot())
      for (const side of ['source', 'output']) expect(await isInView(page.locator(`#${side} .active`))).toBe(true)
    }
    expect(await page.title()).toBe('app.min.js – source map')
    expect([await statusOf(page), await active(page)]).toEqual([expect.stringContaining(original), ['new', 'new']])
    await expectBothInView('frame')
    expect(await page.locator('span').count()).toBeLessThan(20_000)

    await page.fill('#name-search', 'zip.js')
    expect(await statusOf(page)).toContain('lodash-es/zip.js:')
    await expectBothInView('name')
    await page.press('#name-search', 'Enter')
    expect(await page.inputValue('#picker')).toMatch(/unzip.js$/)

    await enter(page, '#output-position', topFrame())
    expect(await statusOf(page)).toContain(original)
    await page.fill('#output-search', 'Expected a function')
    await expectBothInView('search')
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(viewport.width)
  })
})

test('has a dark mode', async () => {
  const page = await open(twoSources(), { colorScheme: 'dark' })
  expect(await colourOf(page.locator('body'))).toBe('rgb(21, 23, 28)')
})

test('code, names, file names and problems stay text', async () => {
  const markup = '</script><!--<img src=x>$&'
  const map = { version: 3, sources: [markup], sourcesContent: [markup], names: [`${markup}!`], mappings: 'AAAAA;AAAA' }
  const page = await open(renderHtml(markup, map))
  await page.locator('#problems button').first().click()
  expect(await page.locator('img').count()).toBe(0)
  for (const id of ['output', 'source', 'picker', 'status', 'problems'])
    expect(await page.textContent(`#${id}`)).toContain(markup)
})

test('an unreadable map leaves the code and the problem', async () => {
  const page = await open(renderHtml('some code', '{'))
  expect(await page.innerText('body')).toMatch(/some code[\s\S]*not valid JSON/)
})

test("lodash's page has all its text, and spans only for what is in view", async () => {
  const text = readDependency('lodash/lodash.js')
  const { code, map } = print(parse(text), { source: new Source('lodash.js', text) })
  const page = await open(renderHtml(code, map))
  expect(await page.locator('span').count()).toBeLessThan(2000)
  expect((await page.textContent('#output')).replaceAll('\n', '') === code.replaceAll('\n', '')).toBe(true)
  await page.locator('#output').press('End')
  expect(await active(page)).toEqual(['this);', 'this);'].map(() => expect.stringMatching(/^this/)))
  await expect.poll(() => isInView(page.locator('#source .active'))).toBe(true)
})

test('the four entries run in a page', async () => {
  const contents = `
    import { Source, SourceMapSink, Writer, readFragment } from 'mapwright'
    import { print } from 'mapwright/astring'
    import { print as printTree } from 'mapwright/estree'
    import { check } from 'mapwright/inspect'
    const source = Source.decode('in.js', new TextEncoder().encode(' é'))
    const { code, map } = print({ type: 'Identifier', name: 'è', start: 1, end: 2 }, { source })
    const sink = new SourceMapSink()
    const writer = new Writer({ sink })
    for (let i = 0; i < 5000; i++) writer.write('-')
    writer.append(readFragment(code, map))
    const typed = printTree({ type: 'TSArrayType', elementType: { type: 'TSAnyKeyword' } }).code
    window.result = [writer.toString().slice(4999), check(writer.toString(), sink), sink.toUrl(), typed]`
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    write: false,
    platform: 'browser',
  })
  const page = await open(`<!doctype html><script>${outputFiles[0].text}</script>`)
  const [tail, problems, url, typed] = await page.evaluate(() => window.result)
  expect([tail, problems, typed]).toEqual(['-è', [], 'any[]'])
  expect(JSON.parse(Buffer.from(url.split(',')[1], 'base64'))).toMatchObject({ names: ['é'], mappings: 'w4JAACA;' })
})
