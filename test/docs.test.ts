// Runs each JavaScript sample of the docs. A comment that starts with an arrow gives a line that the sample prints.
// The first sample of a job's page is its recipe, whose output must also give the right stack trace.

import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { transformSync } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { folderWith, ROOT, runNode } from './support/folders.js'

const PAGES = [
  'README.md',
  'CHANGELOG.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
]

const read = (page) => readFileSync(join(ROOT, page), 'utf8')
const samplesOf = (page) => Array.from(read(page).matchAll(/^```js\n([\s\S]*?)^```$/gm), ([, sample]) => sample)

/** Inside the project, where its own name can be imported. */
const projectWith = (files) => folderWith(files, join(ROOT, 'out'))

function anchorsOf(page) {
  const anchorOf = (heading) => heading.toLowerCase().replace(/[^\w -]/g, '')
  return Array.from(read(page).matchAll(/^#+ (.*)/gm), ([, heading]) => anchorOf(heading).replaceAll(' ', '-'))
}

describe.each(PAGES)('%s', (page) => {
  test('its links lead to files and headings', () => {
    const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)].filter(([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page
      return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor))
    })
    expect(broken.map(([link]) => link)).toEqual([])
  })

  for (const [index, sample] of samplesOf(page).entries()) {
    test(`sample ${index + 1} prints what it says`, () => {
      const { status, stderr, stdout } = runNode(['sample.js'], { cwd: projectWith({ 'sample.js': sample }), env: {} })
      expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
      expect(stdout.trimEnd()).toBe([...sample.matchAll(/\/\/ → ?(.*)/g)].map(([, line]) => line).join('\n'))
    })
  }
})

test.each(['index', 'estree/index', 'astring/index', 'inspect/index'])(
  'the reference names each export of %s',
  (file) => {
    const lists = Array.from(read(`src/${file}.ts`).matchAll(/\{([^}]+)\}/g), ([, list]) => list)
    const names = lists.join(',').match(/\w+(?=\s*(,|$))/g)
    const reference = read('docs/api.md')
    expect(names.filter((name) => !new RegExp(`\`(new )?${name}\\b`).test(reference))).toEqual([])
  },
)

describe('under a real stack trace, the recipe for', () => {
  /** Builds with the page's recipe, runs `dist/out.js` by `use`, and gives the frames that lie in the project. */
  function runRecipe(page, { files, build, use = "import './dist/out.js'" }) {
    const [recipe] = samplesOf(page)
    const cwd = projectWith({ ...files, 'dist/out.js': '', 'recipe.js': recipe, 'build.js': build, 'use.js': use })
    expect(runNode(['build.js'], { cwd, env: {} })).toMatchObject({ status: 0, stderr: '' })
    const { stderr } = runNode(['--enable-source-maps', 'use.js'], { cwd, env: {} })
    const frames = Array.from(
      stderr.matchAll(/^ +at (\S+) \((?!node:)(.+):(\d+:\d+)\)$/gm),
      ([, name, file, place]) => {
        return `${name} ${relative(cwd, file.startsWith('file:') ? fileURLToPath(file) : file)}:${place}`
      },
    )
    return { frames, code: readFileSync(join(cwd, 'dist/out.js'), 'utf8') }
  }

  const call = (name, input) => `import { ${name} } from './recipe.js'; ${name}('${input}', 'dist/out.js')`

  const BUNDLERS = {
    Rollup: `import { rollup } from 'rollup'
      const bundle = await rollup({ input: 'src/in.js', plugins })
      await bundle.write({ file: 'dist/out.js', sourcemap: true })`,
    Vite: `import { build } from 'vite'
      const lib = { entry: 'src/in.js', formats: ['es'], fileName: () => 'out.js' }
      await build({ configFile: false, logLevel: 'silent', plugins, build: { lib, sourcemap: true, minify: false } })`,
  }
  const bundle = (bundler, plugin) => `import { ${plugin} } from './recipe.js'
    import { resolve } from 'node:path'
    const tracker = { name: 'tracker', resolveId: (id) => (id === 'tracker' ? resolve('src/tracker.js') : null) }
    const plugins = [${plugin}, tracker]
    ${BUNDLERS[bundler]}`

  test('a generator reports an error at its token in the rules', () => {
    const { frames } = runRecipe('docs/guide.md', {
      files: { 'src/in.rules': "\ufeffadult: user.age >= 18\r\nlocal: 'é' + user.address.city\r\n" },
      build: call('compile', 'src/in.rules'),
      use: "import { local } from './dist/out.js'; local({})",
    })
    expect(frames).toEqual(['local src/in.rules:2:27'])
  })

  test("an astring generator keeps the frames in and after a handler's chunks", () => {
    const { frames, code } = runRecipe('docs/astring.md', {
      files: { 'src/in.js': 'function fail() { throw   new Error() }\nconst run = (task) => task()\n\n  run(fail)' },
      build: call('compile', 'src/in.js'),
    })
    expect(code).toContain('console.count')
    expect(frames).toEqual(['fail src/in.js:1:27', 'run src/in.js:2:23', '<anonymous> src/in.js:4:3'])
  })

  test.each(Object.keys(BUNDLERS))('a plugin that edits keeps the frames in a build by %s', (bundler) => {
    const { frames, code } = runRecipe('docs/editing.md', {
      files: {
        'src/in.js': 'export function load(page) {\n  return fetch(page.link.url)\n}\nload({})',
        'src/tracker.js': 'export const track = (request) => request.finally(console.log)',
      },
      build: bundle(bundler, 'trackFetches'),
    })
    expect(code).toContain('track(fetch(')
    expect(frames).toEqual(['load src/in.js:2:26', '<anonymous> src/in.js:4:1'])
  })

  test.each(Object.keys(BUNDLERS))('a plugin that prints keeps the frames in a build by %s', (bundler) => {
    const { frames, code } = runRecipe('docs/estree.md', {
      files: { 'src/in.js': '/*! MIT */\nexport const area = (shape) =>\n  3 * shape.size.radius ** 2\n\narea({})' },
      build: bundle(bundler, 'lowerPowers'),
    })
    expect(code).toMatch(/\/\*! MIT \*\/.*Math\.pow\(/s)
    expect(frames).toEqual(['area src/in.js:3:18', '<anonymous> src/in.js:5:1'])
  })

  test.each(['inline', 'linked'])('a step in a chain reports the file before a step whose map is %s', (kind) => {
    const text =
      'interface Item { price?: number }\nfunction cost(item: Item) {\n  return item.price!.toFixed()\n}\ncost({})'
    const isInline = kind === 'inline'
    const { code, map } = transformSync(text, {
      loader: 'ts',
      minifyWhitespace: true,
      sourcemap: isInline ? 'inline' : true,
      sourcefile: isInline ? '../../src/in.ts' : '../../../src/in.ts',
    })
    const result = runRecipe('docs/input-maps.md', {
      files: {
        'build/lib/in.js': isInline ? code : `${code}//# sourceMappingURL=maps/in.js.map\n`,
        'build/lib/maps/in.js.map': map,
      },
      build: call('addBanner', 'build/lib/in.js'),
    })
    expect(result.code).toMatch(/^\/\*! Shop/)
    expect(result.frames).toEqual(['cost src/in.ts:3:22', '<anonymous> src/in.ts:5:1'])
  })
})
