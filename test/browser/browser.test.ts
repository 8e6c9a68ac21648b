import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { buildSync } from 'esbuild'
import { chromium } from 'playwright-core'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { print } from '../../dist/astring/index.js'
import { Source, SourceMapSink, Writer } from '../../dist/index.js'
import { renderHtml } from '../../dist/inspect/index.js'
import { folderWith, ROOT } from '../support/folders.js'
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

async function open(html, options) {
  const page = await browser.newPage({ viewport: { width: 1000, height: 500 }, ...options })
  const url = pathToFileURL(join(folderWith({ 'page.html': html }), 'page.html')).href
  const surprises = []
  page.on('pageerror', (error) => surprises.push(error.message))
  page.on('request', (request) => request.url() !== url && surprises.push(request.url()))
  onTestFinished(async () => {
    await page.close()
    expect(surprises).toEqual([])
  })
  await page.goto(url)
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
  for (const key of ['Tab', 'Tab', 'Tab', 'ArrowRight', 'ArrowRight']) await page.keyboard.press(key)
  expect(await active(page)).toEqual(['+', '+'])
  expect(await page.textContent('#status')).toBe('Output 1:7 comes from a.js:501:7')
  await page.keyboard.press('ArrowDown')
  expect([await active(page), await page.inputValue('#picker')]).toEqual([['beta', 'beta'], 'b.js'])
  await page.keyboard.press('ArrowUp')
  expect(await active(page)).toEqual(['alpha', 'alpha'])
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
    const { code, map } = print({ type: 'Identifier', name: 'é', start: 1, end: 2 }, { source })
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
  expect([tail, problems, typed]).toEqual(['-é', [], 'any[]'])
  expect(JSON.parse(Buffer.from(url.split(',')[1], 'base64'))).toMatchObject({ names: ['é'], mappings: 'w4JAACA;' })
})
