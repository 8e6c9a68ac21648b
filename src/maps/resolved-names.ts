// The names in a map that we built are those of its `Source`s. A later step must not resolve them a second time.
//
// The map is known by its `sources` array, which a copy made by spreading shares, and which a user who renames the
// sources replaces.

const resolved = new WeakSet<object>()

export function markResolved(sources: string[]): string[] {
  resolved.add(sources)
  return sources
}

export function hasResolvedNames(sources: unknown): boolean {
  return resolved.has(sources as object)
}
