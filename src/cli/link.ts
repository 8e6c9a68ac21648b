// Finds a file's `sourceMappingURL`. By ECMA-426 it is in the last such comment, and no code may follow it.

import { tokenizer } from 'acorn'
import { literalsIn, type Range } from '../inspect/literals.js'

export interface Link {
  url: string
  /** Where `sourceMappingURL` stands. */
  offset: number
  /** False for a URL with spaces, and for `//` in CSS. The standard sees no link in these, but tools write them. */
  isStandard: boolean
}

const MARKER = 'sourceMappingURL='

export function findLink(code: string, isCss: boolean): Link | undefined {
  if (!code.includes(MARKER)) return undefined
  let after = code.length
  for (const { start, end } of commentsOf(code, isCss).reverse()) {
    if (code.slice(end, after).trim() !== '') break
    after = start
    const isBlock = code[start + 1] === '*'
    const comment = code.slice(start + 2, isBlock ? end - 2 : end)
    const opening = /^[#@]\s*sourceMappingURL=/.exec(comment)?.[0]
    if (!opening) continue
    const url = comment.slice(opening.length).trim()
    const isStandard = (isBlock || !isCss) && !/\s/.test(comment.slice(opening.length).trimEnd())
    return url === '' ? undefined : { url, offset: code.indexOf(MARKER, start), isStandard }
  }
  return undefined
}

/** At least those that matter for the link. */
function commentsOf(code: string, isCss: boolean): Range[] {
  // The usual last line cannot be the end of a string or of a longer comment, which saves reading all before it.
  const end = code.trimEnd().length
  const start = code.lastIndexOf('\n', end - 1) + 1
  if (/^\/\/# sourceMappingURL=[^\s'"`*]+$/.test(code.slice(start, end))) return [{ start, end }]
  return (isCss ? undefined : javaScriptComments(code)) ?? literalsIn(code).filter(({ start }) => code[start] === '/')
}

/** Undefined if the code is no JavaScript. */
function javaScriptComments(code: string): Range[] | undefined {
  const comments: Range[] = []
  try {
    const onComment = (_isBlock: boolean, _text: string, start: number, end: number): void => {
      comments.push({ start, end })
    }
    for (const _token of tokenizer(code, { ecmaVersion: 'latest', onComment }));
    return comments
  } catch {
    return undefined
  }
}
