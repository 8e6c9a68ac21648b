// Words, as most languages spell a name.

export function isInsideWord(text: string, offset: number): boolean {
  // The `${` of a template is no part of the word before it.
  const continues = /^(\p{IDC}|\$(?!\{))/u.test(text.slice(offset, offset + 2))
  return continues && /[\p{IDC}$]$/u.test(text.slice(Math.max(offset - 2, 0), offset))
}

export function isWordAt(text: string, offset: number, word: string): boolean {
  return text.startsWith(word, offset) && !isInsideWord(text, offset + word.length)
}

/** The word that starts at an offset, or nothing. */
export function wordAt(text: string, offset: number): string {
  return /^[\p{IDC}$]*/u.exec(text.slice(offset, offset + 200))?.[0] ?? ''
}

/** The pattern for all of Unicode takes longer to compile than a module does to print, so this one is tried first. */
const ASCII_IDENTIFIER = /[\w$]+(?![\w$\\\x80-\uffff])/y
const IDENTIFIER = /(?:[\p{IDC}$\u200c\u200d]|\\u[\da-f]{4}|\\u\{[\da-f]+\})+/iuy

export function identifierAt(text: string, at: number): string | undefined {
  ASCII_IDENTIFIER.lastIndex = IDENTIFIER.lastIndex = at
  return /\d/.test(text[at]) ? undefined : (ASCII_IDENTIFIER.exec(text) ?? IDENTIFIER.exec(text))?.[0]
}
