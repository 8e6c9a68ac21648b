// A language tool. It turns a template into TypeScript, and reports the compiler's errors on the template's characters.

import assert from 'node:assert/strict'
import { SourceMap } from '@volar/source-map'
import { code, join, RangeSink, Source, Writer } from 'mapwright'
import ts from 'typescript'

const camelCase = (name) => name.replace(/-(\w)/g, (_, letter) => letter.toUpperCase())

function compile(source) {
  const sink = new RangeSink()
  const writer = new Writer({ sink })
  // The body comes first, since it shows which components there are to import.
  const body = writer.fork()
  const imports = new Set()

  for (const { indices } of source.text.matchAll(/<([\w-]+)([^>]*)>/dg)) {
    const [element, tag, attributes] = indices.map((ends) => source.span(...ends))
    const component = camelCase(`-${tag.text}`)
    imports.add(component)
    const properties = [...attributes.text.matchAll(/([\w-]+)=\{(.*?)\}/dg)].map(({ indices }) => {
      const [, name, value] = indices.map((ends) => attributes.slice(...ends))
      return code`${code.from(name)`${camelCase(name.text)}`}: ${value}`
    })
    body.append(code.from(element)`${code.from(tag)`${component}`}({ ${join(properties, ', ')} })`)
    body.newline()
  }

  writer.template`
    import { user, ${[...imports].join(', ')} } from './library'
    ${body}`
  return { text: writer.toString(), ranges: sink.ranges }
}

function diagnose(text) {
  const files = {
    '/page.ts': text,
    '/library.ts': `
      export declare const user: { name: string }
      export declare const MyButton: (properties: { ariaLabel: string }) => void
      export declare const PageTitle: ((properties: {}) => void) | undefined`,
  }
  const options = { strict: true, noLib: true, types: [] }
  const host = {
    ...ts.createCompilerHost(options),
    fileExists: (name) => name in files,
    getSourceFile: (name, target) => ts.createSourceFile(name, files[name], target),
  }
  const program = ts.createProgram(['/page.ts'], options, host)
  return program.getSemanticDiagnostics(program.getSourceFile('/page.ts'))
}

const source = new Source(
  'page.html',
  '🙂 <page-title>\r\n<my-button aria-label={user.nmae}>\r\n<my-button aria-lable={user.name}>\r\n',
)
const { text, ranges } = compile(source)

const map = new SourceMap(
  ranges.map((range) => ({
    sourceOffsets: [range.span.start],
    lengths: [range.span.end - range.span.start],
    generatedOffsets: [range.start],
    generatedLengths: [range.end - range.start],
    data: range,
  })),
)

const spans = diagnose(text).map(({ start, length, messageText }) => {
  // Every range round the error matches. The shortest is the most exact.
  const size = ([, , { data }]) => data.end - data.start
  const [[from, to]] = [...map.toSourceRange(start, start + length, false)].sort((a, b) => size(a) - size(b))
  const span = source.span(from, to)
  console.log(`${ts.flattenDiagnosticMessageText(messageText, '\n')}\n${span.frame()}\n`)
  return span
})

assert.deepEqual(
  spans.map(({ start, text }) => [start, text]),
  ['page-title', 'nmae', 'aria-lable'].map((text) => [source.text.indexOf(text), text]),
)
