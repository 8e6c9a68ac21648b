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
