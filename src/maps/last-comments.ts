// Finds the comments at the end of JavaScript, TypeScript or CSS, without knowing which of them it reads.
//
// A parser would have to be loaded with the main entry. So this reads only what can hide a comment's opening: strings,
// templates, regular expressions and CSS's `url(…)`.

import { headerOf } from '../source/header.js'

/** Offsets in a text; `end` is past the last character. */
export interface CommentRange {
  start: number
  end: number
}

/** A whole comment or unquoted URL, an escape, a word with any `.` or `#` before it, or punctuation. */
const TOKEN = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|url\(\s*[^\s"'`()]+\s*\)|\\.|\.\.\.|[.#]?[\w$]+|\+\+|\S/gi

/** A slash after one of these tokens opens a regular expression. `<` and `%` are left out for `</p>` and `50%/2`. */
const BEFORE_PATTERN =
  /^([(,=:[!&|?{};>+~]|\.\.\.|await|case|default|delete|do|else|in|instanceof|new|of|return|throw|typeof|void|yield|)$/

/** A statement, and so perhaps a regular expression, follows the parentheses after these words. */
const BEFORE_CONDITION = /^(if|for|while|with)$/

/** The comments that no code follows, in order. A comment that is never closed counts as code. */
export function lastComments(text: string): CommentRange[] {
  const scanner = new Scanner(text)
  let comments: CommentRange[] = []
  for (let token = scanner.next(); token !== undefined; token = scanner.next()) {
    const isComment = token.startsWith('//') || (token.startsWith('/*') && token.slice(2).endsWith('*/'))
    if (isComment) comments.push({ start: scanner.offset - token.length, end: scanner.offset })
    else if (comments.length > 0) comments = []
  }
  return comments
}

class Scanner {
  offset: number
  readonly #text: string
  /** The last token that was no comment. */
  #previous = ''
  /** For each open `(`, whether it holds a condition. */
  readonly #parentheses: boolean[] = []
  /** For each open `{`, whether it is the `${` of a template. */
  #braces: boolean[] = []
  /** Where the search for a regular expression's end last failed. To repeat it from each slash would be quadratic. */
  #unclosedPatternEnd = 0

  constructor(text: string) {
    this.#text = text
    this.offset = headerOf(text).end
  }

  /** Returns the next token. Of a string, template or regular expression it returns only the first character. */
  next(): string | undefined {
    TOKEN.lastIndex = this.offset
    const token = TOKEN.exec(this.#text)?.[0]
    if (token === undefined) return undefined
    this.offset = TOKEN.lastIndex
    if (!/^\/[/*]/.test(token)) this.#previous = this.#follow(token)
    return token
  }

  /** Skips the literal that a token opens, and keeps track of brackets. Returns what the next token comes after. */
  #follow(token: string): string {
    if (token === '"' || token === "'") this.#skipString(token)
    else if (token === '`' || (token === '}' && this.#braces.pop())) return this.#skipTemplateText()
    else if (token === '/' && this.#opensPattern()) this.#skipPattern()
    else if (token === '{') this.#braces.push(false)
    else if (token === '(') this.#parentheses.push(BEFORE_CONDITION.test(this.#previous))
    else if (token === ')' && this.#parentheses.pop()) return ';'
    return token
  }

  #opensPattern(): boolean {
    const endsJsxTag = this.#previous === '}' && this.#text[this.offset] === '>'
    return BEFORE_PATTERN.test(this.#previous) && !endsJsxTag && this.offset > this.#unclosedPatternEnd
  }

  /** A quote that its line does not close, such as an apostrophe in JSX, opens no string. */
  #skipString(quote: string): void {
    const end = this.#find(quote === '"' ? /["\n\r]/ : /['\n\r]/, this.offset)
    if (this.#text[end] === quote) this.offset = end + 1
  }

  #skipTemplateText(): string {
    const text = this.#text
    let end = this.#find(/[`$]/, this.offset)
    while (text[end] === '$' && text[end + 1] !== '{') end = this.#find(/[`$]/, end + 1)
    if (text[end] === '$') {
      this.#braces.push(true)
      this.offset = end + 2
      return '{'
    }
    if (end < text.length) this.offset = end + 1
    else this.#braces = []
    return '`'
  }

  #skipPattern(): void {
    const text = this.#text
    let end = this.#find(/[/[\n\r]/, this.offset)
    while (text[end] === '[') end = this.#find(/[/[\n\r]/, this.#find(/[\]\n\r]/, end))
    if (text[end] === '/') this.offset = end + 1
    else this.#unclosedPatternEnd = end
  }

  /** The offset of the next character that matches and is not escaped, or the text's length. */
  #find(character: RegExp, from: number): number {
    const text = this.#text
    for (let at = from; at < text.length; at++) {
      if (text[at] === '\\') at += text.startsWith('\r\n', at + 1) ? 2 : 1
      else if (character.test(text[at])) return at
    }
    return text.length
  }
}
