/**
 * A tree like the lazy one of Rollup 5, which asks for Node 22. A node owns only its offsets. Its other fields are
 * getters on its class, which make each child once, and so is a `parent` that is never enumerable.
 */
export function lazyCopyOf(tree, enumerable = true) {
  const classes = new Map()
  const made = new Map()
  const originals = new Map()

  function classOf(node) {
    const fields = Object.keys(node).filter((field) => !['start', 'end', 'loc'].includes(field))
    const key = `${node.type} ${fields}`
    if (!classes.has(key)) {
      class Lazy {
        get parent() {
          return originals.get(this).parent
        }
      }
      for (const field of fields) {
        Object.defineProperty(Lazy.prototype, field, {
          enumerable,
          get() {
            return copy(originals.get(this).node[field], this)
          },
        })
      }
      classes.set(key, Lazy)
    }
    return classes.get(key)
  }

  function copy(node, parent) {
    if (Array.isArray(node)) return node.map((item) => copy(item, parent))
    if (!node?.type) return node
    if (!made.has(node)) {
      made.set(node, Object.assign(new (classOf(node))(), { start: node.start, end: node.end }))
      originals.set(made.get(node), { node, parent })
    }
    return made.get(node)
  }

  return copy(tree, null)
}
