// A file's text must not send commands to a terminal, take more lines than its own, or reorder the text around it.

/** Writes control characters but the tab, line ends and bidirectional controls as `\u001b` and the like. */
export function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\t]|[\p{Bidi_Control}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}
