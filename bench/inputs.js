// The programs that the benchmark prints.

import { readdirSync, readFileSync } from 'node:fs'
import { parse } from 'acorn'

const dependency = (path) => () => readFileSync(new URL(`../node_modules/${path}`, import.meta.url), 'utf8')
const three = dependency('three/build/three.core.js')

function typeScriptIn(folder) {
  const names = readdirSync(new URL(`../node_modules/${folder}`, import.meta.url), { recursive: true })
  const sources = names.filter((name) => name.endsWith('.ts') && !/tests|locales/.test(name)).sort()
  return sources.map((name) => dependency(`${folder}/${name}`)()).join('\n')
}

export const INPUTS = {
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

export function parseInput(text) {
  return parse(text, {
    ecmaVersion: 'latest',
    sourceType: /^export /m.test(text) ? 'module' : 'script',
    locations: true,
  })
}
