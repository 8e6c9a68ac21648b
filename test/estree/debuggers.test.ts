// The mappings by which a debugger names a frame or a variable, and stops.

import { Source } from 'mapwright'
import { print as printAsAstring } from 'mapwright/astring'
import { print } from 'mapwright/estree'
import { expect, test } from 'vitest'
import { folderWith, runNode } from '../support/folders.js'
import { at, decode, find } from '../support/oracles.js'
import { nodesOf, parse } from '../support/trees.js'

function renamed(text, names, printer = print) {
  const tree = parse(text)
  for (const node of nodesOf(tree, ({ name }) => Object.hasOwn(names, name))) node.name = names[node.name]
  return printer(tree, { source: new Source('in.js', text) })
}

/** The mapping that stands exactly on `snippet`. */
function mappingOn({ code, map }, snippet) {
  const { line, column } = find(code, snippet)
  return decode(map).find((each) => each.generatedLine === line && each.generatedColumn === column)
}

test.each([print, printAsAstring])('a frame does not take the name of the variable that it is called by', (printer) => {
  const text = 'function each(fn) { fn() }\neach(load)\nfunction load() { console.log(new Error().stack) }'
  const { code, map } = renamed(text, {}, printer)
  const cwd = folderWith({ 'out.js': `${code}//# sourceMappingURL=map`, map: JSON.stringify(map) })
  expect(runNode(['--enable-source-maps', 'out.js'], { cwd }).stdout).toMatch(/at load \(.*\n +at each \(/)
})

test.each([
  ['const pay = total => total', { pay: 'p' }, 'const p = (total) => total;', 'pay', null],
  ['const pay = total => 1', { total: 't' }, 'const pay = (t) => 1;', null, 'total'],
  ['const pay = async total => 1', { pay: 'p', total: 't' }, 'const p = async (t) => 1;', 'pay', 'total'],
  ['const pay = function (total) {}', { pay: 'p' }, 'const p = function (total) {};', 'pay', null],
  ['pay = async function* (total) {}', { pay: 'p' }, 'p = async function* (total) {};', 'pay', null],
  ['const pay = function own(total) {}', { pay: 'p' }, 'const p = function own(total) {};', null, null],
])('in %s, with %j, the ( names the frame and the parameter itself', (text, names, code, frame, parameter) => {
  const result = renamed(text, names)
  expect(result.code.trim()).toBe(code)
  expect([mappingOn(result, '(').name, mappingOn(result, '(‸t').name]).toEqual([frame, parameter])
})

test('an arrow keeps its bare parameter if neither is renamed, and in mapwright/astring', () => {
  expect(renamed('const pay = total => all', { all: 'a' }).code).toBe('const pay = total => a;\n')
  expect(renamed('const pay = total => 1', { pay: 'p' }, printAsAstring).code).toBe('const p = total => 1;\n')
})

test.each([
  ['return;', ';'],
  ['return g();', ';'],
  ['return a;', ';'],
  ['return g()', 'g()‸'],
  ['return', 'return‸'],
])('the ; of %s has a mapping of its own', (statement, snippet) => {
  const text = `function f() {\n  ${statement}\n}`
  for (const printer of [print, printAsAstring]) {
    const { originalLine: line, originalColumn: column } = mappingOn(renamed(text, {}, printer), ';')
    expect(at({ line, column })).toBe(at(find(text, snippet)))
  }
})
