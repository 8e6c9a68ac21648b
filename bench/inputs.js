// The programs that the benchmark prints.

import { readdirSync, readFileSync } from 'node:fs'
import { parse } from 'acorn'

const dependency = (path) => () => readFileSync(new URL(`../node_modules/${path}`, import.meta.url), 'utf8')
const three = dependency('three/build/three.core.js')

function filesIn(folder, isWanted) {
  const names = readdirSync(new URL(`../node_modules/${folder}`, import.meta.url), { recursive: true })
  return names
    .filter(isWanted)
    .sort()
    .map((name) => dependency(`${folder}/${name}`)())
}

const typeScriptIn = (folder) =>
  filesIn(folder, (name) => name.endsWith('.ts') && !/tests|locales/.test(name)).join('\n')

/** Each gives the texts of a package's modules. */
export const MODULES = {
  "three's modules": () => filesIn('three/src', (name) => name.endsWith('.js')),
  "lodash-es's modules": () => filesIn('lodash-es', (name) => name.endsWith('.js')),
}

/** Each gives texts that V8 compiles as scripts. PostCSS has classes and arrow functions, and no semicolons. */
export const SCRIPTS = {
  lodash: () => [dependency('lodash/lodash.js')()],
  acorn: () => [dependency('acorn/dist/acorn.js')()],
  postcss: () => filesIn('postcss/lib', (name) => name.endsWith('.js')),
}

export const INPUTS = {
  ...MODULES,
  'one line': () => 'const total = items.reduce((sum, item) => sum + item.price, 0)',
  lodash: dependency('lodash/lodash.js'),
  three,
  'typescript.js': dependency('typescript5/lib/typescript.js'),
  'rxjs and zod': () => `${typeScriptIn('rxjs/src/internal')}\n${typeScriptIn('zod/src/v4')}`,
  'three, ASCII': () => three().replace(/[^\0-\x7f]/g, '?'),
  'three, one wide': () => `'😀';${INPUTS['three, ASCII']()}`,
  // No keyword or number has a capital T, R or S.
  'three, many wide': () =>
    INPUTS['three, ASCII']().replace(/(?<!\\)[TRS]/g, (letter) => ({ T: 'Ţ', R: '日', S: 'Ş' })[letter]),
}

export const FILES = ['one line', 'lodash', 'three', 'typescript.js']

export function parseInput(text, onComment) {
  return parse(text, {
    ecmaVersion: 'latest',
    sourceType: /^(export|import) /m.test(text) ? 'module' : 'script',
    locations: true,
    onComment,
  })
}

export function tokensOf(text) {
  const tokens = []
  parse(text, { ecmaVersion: 'latest', onToken: tokens })
  return tokens
}
