// What a source's name means, and how one name is resolved against another. The library and the command both ask here.
//
// A name's start tells its kind, on every operating system:
//
//   url       a scheme and `//`, or `file:/`            https://host/a.js  webpack://app/a.js
//   windows   a drive, or `\\` before a host            C:/a.js  C:\a.js  \\host\share\a.js
//   id        NUL, `<…>`, or a colon before any slash   virtual:env  <stdin>
//   path      anything else                             /a.js  ../a.js  ..\a.js
//
// An id is never altered. In the other kinds a backslash is a slash, and a query is no part of the path. Resolving neither
// adds nor removes a percent escape.

export type NameKind = 'url' | 'windows' | 'id' | 'path'

interface Parts {
  /** What `..` cannot climb out of, with its slash if the name has that. Empty in a relative name. */
  root: string
  path: string
  query: string
}

export function nameKindOf(name: string): NameKind {
  if (/^([a-z]:[\\/]|\\\\)/i.test(name)) return 'windows'
  if (/^([a-z][\w+.-]*:\/\/|file:\/)/i.test(name)) return 'url'
  return name[0] === '\0' || /^([^\\/?#:]+:|<[^\\/]*>$)/.test(name) ? 'id' : 'path'
}

export function isRelative(name: string): boolean {
  return nameKindOf(name) === 'path' && !/^[\\/]/.test(name)
}

/**
 * Cuts a name before its query or fragment. In a path, a folder's name may hold `?` or `#`, as in `c#/a.js`. So there
 * a query must have a `=`, as in `a.vue?x=1/2`, or the name's end before its first slash.
 */
export function splitQuery(name: string, isUrl: boolean = nameKindOf(name) === 'url'): [path: string, query: string] {
  const cut = name.search(isUrl ? /[?#]/ : /[?#](?![^=\\/]*[\\/])/)
  return cut < 0 ? [name, ''] : [name.slice(0, cut), name.slice(cut)]
}

/** A source's name under its map's `sourceRoot`, which applies only to a path. */
export function joinRoot(root: string, name: string): string {
  if (root === '' || nameKindOf(name) !== 'path') return name
  return root.replace(/[^\\/]$/, '$&/') + name.replace(/^[\\/]/, '')
}

/** What `name` stands for in the map of the file `base`. The result is relative if both are. */
export function resolveName(base: string, name: string): string {
  const kind = nameKindOf(name)
  if (name === '' || kind === 'id') return name
  const isUrl = nameKindOf(kind === 'path' ? base : name) === 'url'
  const { root, path, query } = partsOf(name, isUrl)
  if (kind !== 'path') return root + withoutDots(path, root, isUrl) + query

  const from = partsOf(base, isUrl)
  if (root !== '') {
    // As in a link: `/a` keeps the host or drive of the base, and `//host/a` only its scheme.
    const fullRoot =
      root === '/' ? withSlash(from.root) || root : (isUrl ? base.slice(0, base.indexOf(':') + 1) : '') + root
    return fullRoot + withoutDots(path, fullRoot, isUrl) + query
  }
  const joined = path === '' ? from.path : from.path.slice(0, from.path.lastIndexOf('/') + 1) + path
  const resolved = withoutDots(joined, from.root, isUrl)
  // Bundlers tell `./a` from the package `a`.
  const start = withSlash(from.root) || (joined.startsWith('./') && !resolved.startsWith('../') ? './' : '')
  return (start + resolved || '.') + query
}

/** A path as a URL spells it. Only what a URL would misread is escaped, as some readers take a source for a path. */
export function escapePath(path: string): string {
  return path.replace(/[%#?:\\]/g, encodeURIComponent)
}

function partsOf(name: string, isUrl: boolean): Parts {
  const [beforeQuery, query] = splitQuery(name, isUrl)
  const whole = beforeQuery.replaceAll('\\', '/').replace(/^file:\/(?!\/)/i, 'file:///')
  // A share, a drive, a host, or a slash that may follow a bundler's prefix.
  const pattern = name.startsWith('\\\\')
    ? /^\/\/[^/]*\/[^/]*\/?/
    : /^((file:\/\/\/?)?[a-z]:\/|([^/:]+:)?(\/\/[^/]*\/?|\/))/i
  const root = pattern.exec(whole)?.[0] ?? ''
  return { root, path: whole.slice(root.length), query }
}

function withSlash(root: string): string {
  return root.replace(/[^/]$/, '$&/')
}

function withoutDots(path: string, root: string, isUrl: boolean): string {
  // The root of `webpack://app/` and its like is the project's folder, and files above that are other files.
  const isRooted = isUrl ? /^(https?|file):/i.test(root) : root !== ''
  const kept: string[] = []
  const segments = path.split('/')
  for (const [index, segment] of segments.entries()) {
    // Two slashes are one to a file system, but not to a server.
    const isName = segment !== '.' && segment !== '..' && (isUrl || segment !== '')
    if (isName) kept.push(segment)
    else if (segment === '..' && (isRooted || (kept.at(-1) ?? '..') !== '..')) kept.pop()
    else if (segment === '..') kept.push(segment)
    if (!isName && index === segments.length - 1) kept.push('')
  }
  return kept.join('/')
}
