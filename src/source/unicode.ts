/**
 * Gives a pattern that is made at its first use. V8 looks up each `\p` of a literal pattern as it loads the module,
 * which takes a twentieth of an import, and most programs meet only ASCII.
 */
export function unicodePattern(source: string, flags = ''): () => RegExp {
  let pattern: RegExp | undefined
  return () => (pattern ??= new RegExp(source, `u${flags}`))
}
