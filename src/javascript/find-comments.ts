// Finds the comments of JavaScript, TypeScript or JSX with no parser. It reads only what can hide a comment's opening:
// strings, templates, regular expressions and the text of JSX.

import { headerOf } from '../source/header.js'
import { lineEndAfter, matchEnd } from './characters.js'
import { patternEnd, stringEnd } from './token-ends.js'
import { skipComment, type TextRange } from './trivia.js'
import { wordBefore } from './words.js'

/** What `scan` finds, each in the order of the text. */
export interface Scan {
  comments: TextRange[]
  /** All that is not code: comments, strings, regular expressions, and the text of templates and JSX. */
  texts: TextRange[]
}

const enum Within {
  File,
  Braces,
  Template,
  Tag,
  Element,
}

/** By `Within`, the characters that matter there. */
const STOPS = [/["'`/<\\]/g, /["'`/<{}]/g, /[`\\]|\$\{/g, /["'/<>{]/g, /[<{]/g]

const TAG_NAME = /[a-zA-Z_$][\w$.:-]*|(?=>)/y
const CLOSING_TAG = /<\/\s*([\w$.:-]*)\s*>/g

const IN_URL = /url\(\s*[^\s"'`()]*$/i
const REST_OF_URL = /[^\s"'`()]+\s*\)/y
const LONGEST_URL_START = 100

const BEFORE_OPERAND =
  /^(await|case|default|delete|do|else|extends|in|instanceof|new|of|return|throw|typeof|void|yield)$/
const BEFORE_CONDITION = /(^|[^.\w$])(if|for(\s+await)?|while|with)\s*$/

/** How far back the `(` of a condition is looked for. */
const LONGEST_CONDITION = 500

/** In these files a `<T>` is a cast or a list of type parameters, whatever else the text holds. */
const WITHOUT_JSX = /\.[cm]?ts(\?|$)/

/** The comments in the order of the text, at least those that start before `until`. */
export function findComments(text: string, fileName = '', until = text.length): TextRange[] {
  return new Scanner(text, fileName).scan(until)
}

export function scan(text: string, fileName = ''): Scan {
  const texts: TextRange[] = []
  return { comments: new Scanner(text, fileName, texts).scan(text.length), texts }
}

/** Whether an operand comes after the code that ends at `end`. A `/` then opens a regular expression, and a `(` a group. */
export function expectsOperand(text: string, end: number): boolean {
  const last = text.charAt(end - 1)
  if (last === ')') return endsCondition(text, end)
  if (last === '+' || last === '-') return text[end - 2] !== last
  // TypeScript's `a!` and `f<T>` are operands themselves.
  if (last === '!' || last === '>') return !/[\w$)\]]/.test(text.charAt(end - 2))
  if (last === '.') return text[end - 2] === '.'
  // `%` is left out for CSS's `50%/2`.
  const word = wordBefore(text, end)
  return word ? BEFORE_OPERAND.test(word) : !/['"`\]%]/.test(last)
}

function endsCondition(text: string, end: number): boolean {
  for (let at = end - 1, depth = 0; at >= Math.max(end - LONGEST_CONDITION, 0); at--) {
    if (text[at] === ')') depth++
    else if (text[at] === '(' && --depth === 0) return BEFORE_CONDITION.test(text.slice(Math.max(at - 16, 0), at))
  }
  return false
}

class Scanner {
  readonly #text: string
  readonly #mayHoldJsx: boolean
  readonly #comments: TextRange[] = []
  readonly #texts: TextRange[] | undefined
  /** What is open, innermost last, and the names of the open tags among that. */
  readonly #open = [Within.File]
  readonly #tags: string[] = []
  /** False once a comment was found that nothing closes, which then counts as code. */
  #hasCloser = true
  /** By quote or slash, the end of the last line on which one was not closed. */
  readonly #unclosedUntil = new Map<string, number>()
  #patternEnd = -1
  #closedNames: Set<string> | undefined

  constructor(text: string, fileName: string, texts?: TextRange[]) {
    this.#text = text
    this.#mayHoldJsx = !WITHOUT_JSX.test(fileName)
    this.#texts = texts
  }

  scan(until: number): TextRange[] {
    const text = this.#text
    for (let at = headerOf(text).end; at < until; ) {
      const within = this.#open[this.#open.length - 1]
      const stop = STOPS[within]
      stop.lastIndex = at
      if (!stop.test(text)) break
      if (within === Within.Template || within === Within.Element)
        this.#texts?.push({ start: at, end: stop.lastIndex - 1 })
      at = stop.lastIndex - 1
      if (text[at] === '{') at = this.#enter(Within.Braces, at + 1)
      else if (within === Within.Template) at = text[at] === '`' ? this.#leave(at + 1) : this.#passText(at, at + 2)
      else if (within === Within.Element) at = this.#passChildTag(at)
      else if (text[at] === '/' && (text[at + 1] === '/' || text[at + 1] === '*'))
        at = this.#passUrl(at) ?? this.#passComment(at)
      else at = within === Within.Tag ? this.#passInTag(at) : this.#passInCode(at)
    }
    return this.#comments
  }

  /** Each of these methods takes the offset of a character that matters, and returns the offset at which to go on. */
  #passComment(start: number): number {
    const text = this.#text
    const end = this.#hasCloser || text[start + 1] === '/' ? skipComment(text, start) : start
    if (end === start) {
      this.#hasCloser = false
      return start + 2
    }
    this.#comments.push({ start, end })
    return this.#passText(start, end)
  }

  /** CSS's `url(//host/*)` holds no comment. */
  #passUrl(at: number): number | undefined {
    const text = this.#text
    if (text[at - 1] === '\n' || !IN_URL.test(text.slice(Math.max(at - LONGEST_URL_START, 0), at))) return undefined
    const end = matchEnd(REST_OF_URL, text, at)
    return end && this.#passText(at, end)
  }

  #passText(start: number, end: number): number {
    if (end > start + 1) this.#texts?.push({ start, end })
    return end
  }

  #passInCode(at: number): number {
    const text = this.#text
    const character = text[at]
    if (character === '`') return this.#enter(Within.Template, at + 1)
    // CSS escapes characters in its names.
    if (character === '\\') return at + 2
    if (character === '}') return this.#leave(at + 1)
    if (character === '"' || character === "'") return this.#passLiteral(stringEnd, at)
    if (character === '<' && !this.#mayHoldJsx) return at + 1
    if (character === '<' && /^(<|\/(?![/*]))/.test(text.slice(at + 1, at + 3))) return at + 2
    const before = this.#codeBefore(at)
    if (before === this.#patternEnd || !expectsOperand(text, before)) return at + 1
    if (character === '/') {
      const end = this.#passLiteral(patternEnd, at)
      if (end > at + 1) this.#patternEnd = end
      return end
    }
    return matchEnd(TAG_NAME, text, at + 1) ? this.#enterTag(at) : at + 1
  }

  #passInTag(at: number): number {
    const text = this.#text
    const character = text[at]
    if (character === '"' || character === "'") return this.#passText(at, text.indexOf(character, at + 1) + 1 || at + 1)
    // Type arguments are passed like a tag that nothing closes.
    if (character === '<') return this.#enterTag(at, '<')
    if (character === '/') return at + 1
    this.#open.pop()
    const hasChildren = this.#hasChildren(this.#tags.pop() as string) && text[this.#codeBefore(at) - 1] !== '/'
    return hasChildren ? this.#enter(Within.Element, at + 1) : at + 1
  }

  #passChildTag(at: number): number {
    const text = this.#text
    return /^<\s*\/(?![/*])/.test(text.slice(at, at + 8))
      ? this.#leave(text.indexOf('>', at) + 1 || at + 1)
      : this.#enterTag(at)
  }

  #enterTag(at: number, name?: string): number {
    TAG_NAME.lastIndex = at + 1
    this.#tags.push(name ?? TAG_NAME.exec(this.#text)?.[0] ?? '')
    return this.#enter(Within.Tag, at + 1)
  }

  /** TypeScript's `<T>` has no closing tag. The `<script>` of a Svelte or Vue file holds code. */
  #hasChildren(name: string): boolean {
    if (name !== '<' && this.#open.at(-1) === Within.Element) return true
    this.#closedNames ??= new Set(Array.from(this.#text.matchAll(CLOSING_TAG), (match) => match[1]))
    return name !== 'script' && this.#closedNames.has(name)
  }

  #enter(within: Within, next: number): number {
    this.#open.push(within)
    return next
  }

  #leave(next: number): number {
    this.#open.pop()
    return next
  }

  /** A quote or slash that its line does not close opens nothing. To try each later one would take quadratic time. */
  #passLiteral(endOf: typeof stringEnd, at: number): number {
    const opener = this.#text[at]
    if (at < (this.#unclosedUntil.get(opener) ?? 0)) return at + 1
    const end = endOf(this.#text, at)
    if (!end) this.#unclosedUntil.set(opener, lineEndAfter(this.#text, at))
    return this.#passText(at, end ?? at + 1)
  }

  #codeBefore(at: number): number {
    const text = this.#text
    const comments = this.#comments
    for (let index = comments.length - 1, end = at; ; end--) {
      while (index >= 0 && comments[index].end === end) end = comments[index--].start
      if (end === 0 || text[end - 1].trim() !== '') return end
    }
  }
}
