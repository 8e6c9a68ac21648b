// The comments that tools act on. The editor and the printer share these lists. Each function takes a comment's text
// between its delimiters.

export const ANNOTATION = /[#@]__(PURE|NO_SIDE_EFFECTS)__/

/** What an annotation tells bundlers that they may remove. */
export const enum Marks {
  Nothing,
  Call,
  Function,
}

/** Bundlers find an annotation among other words too, in a comment of either type. */
export function marksOf(value: string): Marks {
  const found = value.includes('__') && ANNOTATION.exec(value)
  return !found ? Marks.Nothing : found[1] === 'PURE' ? Marks.Call : Marks.Function
}

/** An annotation with no other words, so nothing else is lost if it is dropped. */
export function isOnlyAnnotation(value: string): boolean {
  return ANNOTATION.test(value) && !/[^\s*!]/.test(value.replace(ANNOTATION, ''))
}

const PRAGMAS = [
  /^(\/\s*<(reference|amd-)|# allFunctionsCalledOnLoad)/,
  /@((no)?flow|jsx\w*|ts-((no)?check|self-types)|\w+-environment)(?![\w-])/,
  /^\s*(biome-ignore-all|deno-(fmt|lint)-ignore-file|oxlint-disable(?!-))/,
]
const PRAGMA_IN_BLOCK = /^\s*(eslint-disable|eslint-env|eslint|globals?)(\s|$)/

/** A pragma tells a tool about the whole file, and most hold only above the file's code. */
export function isPragma(value: string, isLine: boolean): boolean {
  return PRAGMAS.some((sign) => sign.test(value)) || (!isLine && PRAGMA_IN_BLOCK.test(value))
}

const NOTICES = [
  /^\*?!/,
  /@(copyright|file(overview)?|licen[cs]e|preserve)(?![\w-])/,
  /SPDX-License-Identifier|\b[Ll]icen[cs]ed under\b|\b(Apache|BSD|GPL|ISC|MIT)\b.{0,20}[Ll]icen[cs]e/,
  /^[ \t*]*(copyright\b|licen[cs]e:|(\(c\)|©) *\d)|\bcopyright +(\(c\)|©|\d)/im,
]

/** A notice tells people about the whole file, as a licence does. */
function isNotice(value: string): boolean {
  return NOTICES.some((sign) => sign.test(value))
}

/** `sourceMappingURL` and `debugId` name the map of the text that they stand in, and so are wrong in changed code. */
export function namesMap(value: string): boolean {
  return /^[#@]\s*(sourceMappingURL|debugId)=/.test(value)
}

/** What tools take a comment to be about. */
export const enum About {
  Nothing,
  /** A hint, such as `v8 ignore next`. */
  NextNode,
  /** The file or a stretch of it, as a licence or `v8 ignore start` is. */
  Stretch,
}

const IMPORT_HINT = /\b(web|turbo)pack[A-Z]\w*\s*:|@vite-ignore/
const HINT =
  /^[\s*!/]*([#@]__(KEY|MANGLE_PROP|(NO)?INLINE)__|@ts-(ignore|expect-error|types)|@deno-types|(istanbul|[cv]8|node:coverage)\s+ignore\s+(next|if|else))\b/
const STRETCH =
  /^[\s*!]*((istanbul|[cv]8)\s+ignore\s+(start|stop|file)|node:coverage\s+(dis|en)able|(es|ox)lint-enable|biome-ignore-(start|end))\b/

/**
 * Each comment that tools act on matches one of these, with its delimiters. A search for them rules out most files.
 * The engine skips ahead by a pattern's rare first characters, so as one pattern they take twice as long.
 */
export const TOOL_SIGNS = [
  /[#@](?:__|ts-|deno-|jsx|(?:no)?flow|file|preserve|vite-|\w+-environment)/,
  /\/[/*](?:\*?!|\/\s*<|# all|[\s*!/]{0,80}(?:[cv]8\s|istanbul|node:coverage|(?:es|ox)lint|biome-|deno-|global))/,
  /icen[cs]e|ICEN[CS]E|pyright|PYRIGHT|[bo]pack[A-Z]/,
  /\([cC]\) *\d/,
  /©/,
]

/** An annotation is about nothing here, unless its comment says more: `marksOf` tells of it. */
export function aboutOf(value: string, isLine: boolean): About {
  const comment = `${isLine ? '//' : '/*'}${value}`
  if (!TOOL_SIGNS.some((sign) => sign.test(comment))) return About.Nothing
  // A hint may have `@preserve` or a `!`, so that a minifier keeps it.
  if (HINT.test(value) || isImportHint(value)) return About.NextNode
  if (isOnlyAnnotation(value.replace('@preserve', ''))) return About.Nothing
  return STRETCH.test(value) || isNotice(value) || isPragma(value, isLine) ? About.Stretch : About.Nothing
}

/** Such a hint tells a bundler how to load whatever the call's first argument names. */
export function isImportHint(value: string): boolean {
  return IMPORT_HINT.test(value)
}
