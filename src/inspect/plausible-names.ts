// Whether a mapping's name is believable. ECMA-426 wants the name of the original construct, which is most often the
// word at the original position, but need not be.

import { matchEnd } from '../javascript/characters.js'
import { closerOf, patternEnd, tokenEnd } from '../javascript/token-ends.js'
import { skipSpace } from '../javascript/trivia.js'
import { identifierAt, isInsideWord, isWordAt, wordAt, wordEnd, wordStart } from '../javascript/words.js'
import type { Source } from '../source/source.js'

/** One end of a mapping. */
export interface TextPlace {
  source: Source
  text: string
  offset: number
}

/** What compilers call their helpers, temporaries and imports. A later step passes these on as if they were original. */
const INVENTED =
  /^(_|(import|init|require)_)|_(\d+|default|exports|fn|get|set)$|_WEBPACK_|^(this|constructor|arguments|default|exports|module|require)$/

/** One token of what may stand between the start of a property or member and its name. */
const LEAD_IN =
  /(?:[{[,<*'"`#]|\.\.\.|(?:abstract|accessor|async|get|override|private|protected|public|readonly|set|static)\b)\s*/y

/** What lowered syntax is made of, as `{ ...a }` of `Object.assign`. */
const BUILT_IN = /^(Object|Array|Symbol|Reflect|Promise|Math|WeakMap|WeakSet|undefined)$/

/** A keyword, a method's first modifier, or the parameters of an arrow function, which may have types. */
const FUNCTION_START =
  /^((async|class|constructor|function|get|set|static|private|protected|public)(?![\w$])|\*|[(<][\s\S]*=>)/

const DOT = /\??\.\s*#?/y

/** How far a look along the text goes. */
const REACH = 2000

/** `isExpansion` says that the mapping before or after this one has the same origin: one construct became several. */
export function isPlausibleName(
  name: string,
  generated: TextPlace,
  original: TextPlace,
  isExpansion: boolean,
): boolean {
  if (isSpelledAt(original, name) || INVENTED.test(name) || isRewrittenDeclaration(original)) return true
  if (standsForFunction(generated) || standsForFunction(original)) return true
  if (isFunctionId(generated) && startsFunction(original)) return true
  if (isLoweredClass(original, name) || isLoweredCall(generated, original, name)) return true
  if (startsMemberExpression(original, name) || isValueOf(original, name)) return true
  if (
    startsFunction(generated) &&
    (isNear(original, name) || isWordAt(generated.text, generated.offset, 'constructor'))
  )
    return true
  if (isSpreadToParenthesis(name, generated, original)) return true
  if (!isWordAt(generated.text, generated.offset, name)) return false

  // The name is the generated word, which is right if the word was kept or has no original.
  const { text, offset } = original
  if (BUILT_IN.test(name) || followsLeadIn(original, name)) return true
  const isMember = generated.text[generated.offset - 1] === '.'
  const isAtTokenEnd = /^\S\s?$/.test(text.slice(Math.max(offset - 1, 0), offset + 1)) && offset > 0
  if (isAtTokenEnd && (isExpansion || isMember)) return true
  return isExpansion && (isMember || !isNear(original, name))
}

/** An import, an export, a static member or a bare `catch` becomes code with names of its own, mapped to its start. */
function isRewrittenDeclaration({ text, offset }: TextPlace): boolean {
  const before = text.slice(Math.max(offset - 30, 0), offset)
  return /^(import|export)$/.test(wordAt(text, offset)) || /\b(static (override |readonly )*|catch ?)$/.test(before)
}

/** A private name, or a property's in quotes, starts one character in. */
function isSpelledAt({ text, offset }: TextPlace, name: string): boolean {
  if (isWordAt(text, offset, name)) return true
  if (/[#'"`]/.test(text.charAt(offset)) && isWordAt(text, offset + 1, name)) return true
  const spelling = identifierAt(text.slice(offset, offset + REACH), 0) ?? ''
  const character = (_: string, short?: string, long?: string): string =>
    String.fromCodePoint(Math.min(Number.parseInt(short ?? long ?? '', 16), 0x10ffff))
  return spelling.replace(/\\u(?:([\da-f]{4})|\{([\da-f]+)\})/gi, character) === name
}

/** The standard puts a function's name on its `=>`, or on the `(` of its parameters. */
function standsForFunction({ text, offset }: TextPlace): boolean {
  if (text.startsWith('=>', offset)) return true
  if (text[offset] !== '(') return false
  if (/(^|[^\w$.#])(if|for|while|switch|with)\s*$/.test(text.slice(Math.max(offset - 12, 0), offset))) return false
  const rest = text.slice(offset, offset + REACH)
  const closer = closerOf(rest, 0)
  return closer < rest.length ? /^\s*(\{|=>|\/[*/])/.test(rest.slice(closer + 1)) : rest.length === REACH
}

/** Node takes a frame's name from its function's first character, so a renamed function has its old name there. */
function startsFunction({ text, offset }: TextPlace): boolean {
  const rest = text.slice(offset, offset + REACH)
  const parameterEnd = wordEnd(rest, 0)
  return FUNCTION_START.test(rest) || (parameterEnd > 0 && /^\s*=>/.test(rest.slice(parameterEnd)))
}

/** A compiler that makes a function of a constructor or method gives it a name, and maps that to the member's start. */
function isFunctionId({ text, offset }: TextPlace): boolean {
  return /\bfunction(\s+|\s*\*\s*)$/.test(text.slice(Math.max(offset - 20, 0), offset))
}

function classNamesOf({ text = '' }: Source): Set<string> {
  return new Set(Array.from(text.matchAll(/\bclass /g), ({ index, 0: word }) => wordAt(text, index + word.length)))
}

/** A lowered class repeats its name for each member. A later step names these, though they stand between members. */
function isLoweredClass({ source, text, offset }: TextPlace, name: string): boolean {
  const isAccessor = name === 'get' || name === 'set'
  const isBetweenMembers = /^(constructor)?$/.test(wordAt(text, offset))
  return isBetweenMembers && (isAccessor || source.memo(classNamesOf).has(name))
}

/** `super.f()` and `f(...a)` become calls of these methods, which stand at the original's punctuation. */
function isLoweredCall(generated: TextPlace, { text, offset }: TextPlace, name: string): boolean {
  const isMethod = generated.text[generated.offset - 1] === '.' && /^(apply|bind|call|concat)$/.test(name)
  return isMethod && wordAt(text, offset) === ''
}

/** Code that was inlined bears the name of the function or variable that it came from. */
function isValueOf({ text, offset }: TextPlace, name: string): boolean {
  const [keyword] = /^function\s+/.exec(text.slice(offset, offset + 20)) ?? []
  if (keyword && isWordAt(text, offset + keyword.length, name)) return true
  const before = text.slice(Math.max(offset - name.length - 20, 0), offset)
  const end = before.search(/\s*=\s*$/)
  return end > 0 && before.slice(wordStart(before, end), end) === name
}

/** Closure Compiler puts a property's name at the start of its member expression, as `c` at the `a` of `a(b).c`. */
function startsMemberExpression({ text, offset }: TextPlace, name: string): boolean {
  const rest = text.slice(offset, offset + REACH)
  for (let at = skipSpace(rest, patternEnd(rest, 0) ?? 0); at < rest.length; at = skipSpace(rest, at)) {
    const start = at
    const member = matchEnd(DOT, rest, start)
    if (member && isWordAt(text, offset + member, name)) return true
    at = member ?? ('([{'.includes(rest[start]) ? closerOf(rest, start) + 1 : tokenEnd(rest, start))
    if (!member && at === start + 1 && wordEnd(rest, start) === start) return false
  }
  return false
}

/** Chained maps spread a method's name from its `(` to the punctuation that follows, and to the function that it became. */
function isSpreadToParenthesis(name: string, generated: TextPlace, { text, offset }: TextPlace): boolean {
  const isAfterName = /[(<]/.test(text.charAt(offset)) && text.endsWith(name, offset)
  return isAfterName && (wordAt(generated.text, generated.offset) === '' || isFunctionId(generated))
}

function followsLeadIn({ text, offset }: TextPlace, name: string): boolean {
  LEAD_IN.lastIndex = offset
  while (LEAD_IN.test(text) && LEAD_IN.lastIndex < offset + REACH) {
    if (isWordAt(text, LEAD_IN.lastIndex, name)) return true
  }
  return false
}

function isNear({ text, offset }: TextPlace, name: string): boolean {
  const around = text.slice(Math.max(offset - REACH, 0), offset + REACH)
  for (let at = around.indexOf(name); at >= 0 && at < around.length; at = around.indexOf(name, at + 1)) {
    if (!isInsideWord(around, at) && isWordAt(around, at, name)) return true
  }
  return false
}
