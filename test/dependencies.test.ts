// A package that is installed only because another needs it can go, or change, with any update.

import { readdirSync, readFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { ROOT } from './support/folders.js'
import { manifest } from './support/install.js'

const PACKAGE = /^(@[\w.-]+\/)?\w[\w.-]*/

/** The code of each script and each sample under a folder. */
function codeIn(folder) {
  return readdirSync(join(ROOT, folder), { recursive: true }).flatMap((name) => {
    if (name.endsWith('.md')) return samplesOf(join(folder, name))
    return /\.[cm]?[jt]s$/.test(name) ? readFileSync(join(ROOT, folder, name), 'utf8') : []
  })
}

function samplesOf(page) {
  const samples = readFileSync(join(ROOT, page), 'utf8').matchAll(/^```[jt]s\n([\s\S]*?)^```$/gm)
  return Array.from(samples, ([, sample]) => sample)
}

function importsOf(text) {
  const names = []
  const visit = (node) => {
    const isLoad =
      ts.isCallExpression(node) && /^(import|require|(require|import\.meta)\.resolve)$/.test(node.expression.getText())
    const name = isLoad ? node.arguments[0] : node.moduleSpecifier
    if (name && ts.isStringLiteralLike(name)) names.push(name.text)
    ts.forEachChild(node, visit)
  }
  visit(ts.createSourceFile('code.ts', text, ts.ScriptTarget.Latest, true))
  return names
}

/** The packages that code imports, or whose files it reads. Imports in its strings are test data, and do not count. */
function packagesIn(texts) {
  const names = texts.flatMap((text) => [
    ...importsOf(text),
    ...Array.from(text.matchAll(/node_modules\/((@[\w.-]+\/)?\w[\w.-]*)\//g), ([, path]) => path),
  ])
  const packages = names.filter((name) => !isBuiltin(name)).flatMap((name) => PACKAGE.exec(name)?.[0] ?? [])
  return [...new Set(packages)].filter((name) => name !== manifest.name).sort()
}

test('the built library imports each of its dependencies, and nothing else', () => {
  const declared = Object.keys(manifest.dependencies).map((name) => name.replace('@types/', ''))
  expect(packagesIn(codeIn('dist'))).toEqual(declared.sort())
})

test('the source, tests, benchmarks and examples use only declared packages', () => {
  const declared = { ...manifest.dependencies, ...manifest.devDependencies }
  const used = packagesIn([...['src', 'test', 'bench', 'build', 'docs'].flatMap(codeIn), ...samplesOf('README.md')])
  expect(used).toEqual(expect.arrayContaining(['vitest', 'rollup', 'magic-string', 'typescript7']))
  expect(used.filter((name) => !declared[name] && !declared[`@types/${name}`])).toEqual([])
})

test('the lock file has the same dependencies, and names no registry', () => {
  const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'))
  const { dependencies, devDependencies } = packages['']
  expect([dependencies, devDependencies]).toEqual([manifest.dependencies, manifest.devDependencies])
  expect(Object.values(packages).filter(({ resolved }) => resolved)).toEqual([])
})
