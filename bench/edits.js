// The same edits for Editor and for magic-string. The tests use them too.

import { parse } from 'acorn'
import { walk } from 'estree-walker'
import MagicString from 'magic-string'
import { Editor, Source } from 'mapwright'
import { INPUTS, MODULES } from './inputs.js'

/** What a plugin that rewrites imports does: each path is replaced, and the last statement gets a line. */
export function fewEdits({ body }) {
  const paths = body.flatMap(({ source }) => source ?? [])
  return [
    ...paths.map((node) => ({ node, text: JSON.stringify(`${node.value}?v=1`) })),
    ...body.slice(-1).map((node) => ({ node, open: '/* last */ ', close: '\n;hot()' })),
  ]
}

/** Every call is wrapped and every number replaced, the inner first. */
export function manyEdits(tree) {
  const edits = []
  walk(tree, {
    leave(node) {
      if (node.type === 'CallExpression') edits.push({ node, open: 'track(', close: ')' })
      else if (typeof node.value === 'number') edits.push({ node, text: `(${node.value})` })
    },
  })
  return edits
}

const three = () => [INPUTS.three()]

export const WORKLOADS = {
  'three, a few edits': [three, fewEdits],
  'three, calls and numbers': [three, manyEdits],
  ...Object.fromEntries(Object.entries(MODULES).map(([name, read]) => [name, [read, fewEdits]])),
}

export function filesOf(workload, editsOf = WORKLOADS[workload][1]) {
  return WORKLOADS[workload][0]().map((text) => ({
    text,
    edits: editsOf(parse(text, { ecmaVersion: 'latest', sourceType: 'module' })),
  }))
}

const BANNER = "import { track, hot } from 'runtime'\n"

export function withEditor({ text, edits }) {
  const editor = new Editor(new Source('in.js', text))
  for (const { node, text, open, close } of edits) {
    if (text === undefined) editor.wrap(node, open, close)
    else editor.replace(node, text)
  }
  editor.prepend(BANNER)
  return editor
}

export function withMagicString({ text, edits }) {
  const magic = new MagicString(text)
  for (const { node, text, open, close } of edits) {
    if (text === undefined) magic.prependRight(node.start, open).appendLeft(node.end, close)
    else magic.update(node.start, node.end, text)
  }
  // Editor keeps a byte order mark first.
  return text.startsWith('\ufeff') ? magic.appendLeft(1, BANNER) : magic.prepend(BANNER)
}
