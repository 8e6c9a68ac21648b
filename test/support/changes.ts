// Changes a tree at random, as transforms do. The program stays valid, and a reparse must give the changed tree,
// but for the fields that a change leaves behind: `raw`, the `value` of a `regex`, and `bigint`.

export const KINDS = ['wrap', 'replace', 'clone', 'move', 'remove', 'set'] as const

type Kind = (typeof KINDS)[number]

/** What was done to `node`. `result` is what stands in its place, or its clone. */
export interface Change {
  kind: Kind
  node: object
  result?: object
}

export interface ChangeOptions {
  /** How many changes to make. A tree with no place for them gets fewer. */
  count?: number
  kinds?: readonly Kind[]
}

/** Changes `tree` in place, always in the same way for one seed. Returns the changes in order. */
export function changeAtRandom(tree, seed: number, { count = 8, kinds = KINDS }: ChangeOptions = {}): Change[] {
  const pick = picker(seed)
  const changes: Change[] = []
  for (let tries = 0; changes.length < count && tries < 4 * count; tries++) {
    const kind = pick(kinds)
    const change = CHANGERS[kind](slotsIn(tree), pick)
    if (change) changes.push({ kind, ...change })
  }
  return changes
}

export function picker(seed) {
  let state = seed >>> 0
  return (list) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    const mixed = Math.imul(state ^ (state >>> 15), 2246822519) >>> 0
    return list[Math.floor((mixed / 2 ** 32) * list.length)]
  }
}

const isChildField = (field) => field !== 'parent' && field !== 'tokens' && !/comments$/i.test(field)

/** Each place that holds a node, but for those in types, decorators and ambient code, where little is allowed. */
function slotsIn(tree) {
  const slots = []
  const visit = (parent, outer) => {
    for (const field of Object.keys(parent).filter(isChildField)) {
      const list = Array.isArray(parent[field]) ? parent[field] : undefined
      for (const [index, node] of (list ?? [parent[field]]).entries()) {
        if (!node?.type || node.declare || /^(TS(?!As|Satisfies|NonNull)|Decorator)/.test(node.type)) continue
        const slot = { node, parent, field, list, index, outer }
        slots.push(slot)
        visit(node, slot)
      }
    }
  }
  visit(tree)
  return slots
}

function put({ parent, field, list, index }, node) {
  if (list) list[index] = node
  else parent[field] = node
  return node
}

function copyOf(value) {
  if (Array.isArray(value)) return value.map(copyOf)
  if (!value?.type) return value?.cooked === undefined ? value : { ...value }
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, isChildField(key) ? copyOf(each) : each]))
}

/** The fields in which any expression can stand. */
const VALUES = new Set(
  `ArrayExpression.elements ArrowFunctionExpression.body AssignmentExpression.right AssignmentPattern.right
  AwaitExpression.argument BinaryExpression.left BinaryExpression.right CallExpression.arguments CallExpression.callee
  ConditionalExpression.test ConditionalExpression.consequent ConditionalExpression.alternate DoWhileStatement.test
  ExpressionStatement.expression ForInStatement.right ForOfStatement.right ForStatement.test ForStatement.update
  IfStatement.test ImportExpression.source JSXExpressionContainer.expression JSXSpreadAttribute.argument
  LogicalExpression.left LogicalExpression.right MemberExpression.object NewExpression.arguments NewExpression.callee
  PropertyDefinition.value ReturnStatement.argument SequenceExpression.expressions SpreadElement.argument
  SwitchCase.test SwitchStatement.discriminant TaggedTemplateExpression.tag TemplateLiteral.expressions
  ThrowStatement.argument TSAsExpression.expression TSSatisfiesExpression.expression VariableDeclarator.init
  WhileStatement.test YieldExpression.argument`.split(/\s+/),
)

function isValue(slot) {
  const { node, parent, field, outer } = slot
  if (/^(Super|Spread|Private|Block|JSXEmpty)/.test(node.type) || parent.directive != null) return false
  if (parent.type === 'Property') {
    const isPlain = parent.kind === 'init' && !parent.method && !parent.shorthand
    return field === 'value' && isPlain && outer.parent.type === 'ObjectExpression'
  }
  return VALUES.has(`${parent.type}.${field}`) && !isLink(slot)
}

/** Whether the node is the head of a link in an optional chain. */
function isLink(slot) {
  let link = slot
  while (link && (/^(object|callee)$/.test(link.field) || link.parent.type === 'TSNonNullExpression')) link = link.outer
  return link !== slot && link?.parent.type === 'ChainExpression'
}

const BOUND = /^(Await|Yield|Super|Private|Meta|Break|Continue|Labeled|Return|Import.*[nr]$|Export)/

/** Whether the node means the same, and is valid, in any function, class or loop. */
function isPortable(node) {
  if (Array.isArray(node)) return node.every(isPortable)
  if (!node?.type) return true
  if (BOUND.test(node.type) || node.name === 'arguments' || node.await || node.directive != null) return false
  return Object.keys(node).every((field) => !isChildField(field) || isPortable(node[field]))
}

const isInBody = ({ list, parent }) => list && /^(Program|BlockStatement|SwitchCase)$/.test(parent.type)
const isDirective = (node) => node.expression?.type === 'Literal' && typeof node.expression.value === 'string'
/** Declarations would clash, and other code refers to them. */
const isStatement = (slot) => isInBody(slot) && slot.node.type.endsWith('Statement') && !isDirective(slot.node)
const isMovable = (slot) =>
  isStatement(slot) && isPortable(slot.node) && !JSON.stringify(slot.node, withoutCycles).includes('"var"')
const withoutCycles = (key, value) => (isChildField(key) && typeof value !== 'bigint' ? value : undefined)

const name = (name) => ({ type: 'Identifier', name })
const call = (callee, ...list) => ({ type: 'CallExpression', callee, arguments: list, optional: false })
const member = (object, key) => ({ type: 'MemberExpression', object, property: name(key), computed: false })
const binary = (type, left, operator, right) => ({ type, left, operator, right })
const statement = (expression) => ({ type: 'ExpressionStatement', expression })
const placeOf = ({ start, end, range, loc }) => ({ start, end, range, loc })

const WRAPPERS = [
  (node) => call(name('track'), node),
  (node) => ({ ...call(name('track'), node), ...placeOf(node) }),
  (node) => call(node),
  (node) => member(node, 'value'),
  (node) => ({ type: 'NewExpression', callee: node, arguments: [] }),
  (node) => ({ type: 'UnaryExpression', operator: '-', prefix: true, argument: node }),
  (node) => ({ type: 'SequenceExpression', expressions: [call(name('count')), node] }),
  (node) => ({ type: 'ArrayExpression', elements: [node] }),
  (node) => ({ type: 'ConditionalExpression', test: node, consequent: name('yes'), alternate: name('no') }),
  (node) => binary('BinaryExpression', node, '**', name('power')),
  (node) => binary('BinaryExpression', name('least'), '<', node),
  (node) => binary('LogicalExpression', node, '??', name('fallback')),
  (node) => binary('AssignmentExpression', name('last'), '=', node),
]

const BUILT = [
  () => call(name('launch')),
  () => member(name('props'), 'p'),
  () => ({ type: 'Literal', value: 7 }),
  () => ({ type: 'ObjectExpression', properties: [] }),
  () => ({ type: 'FunctionExpression', params: [], body: { type: 'BlockStatement', body: [] } }),
  () => binary('BinaryExpression', name('key'), 'in', name('table')),
]

const STRINGS = ['./a.js', '', 'it\'s "so"', 'a\\nb', 'a\nb\u2028', '`${a}`', '<{&amp;}>', '😀']

/** Each sets one field, and leaves `raw`, `shorthand` and the like as they are. It returns whether it could. */
const SETTERS = {
  Literal({ node, parent }, pick) {
    const { value, regex, bigint } = node
    if (regex) node.regex = { pattern: pick(['a+', '[/]', '\\/']), flags: pick(['', 'gu']) }
    else if (bigint) node.value = value + 1n
    else if (typeof value === 'number') node.value = pick([0, 8, 10, 0.5, 1e21, value + 1])
    else if (typeof value === 'boolean') node.value = !value
    else if (value === null || parent.directive != null || /Specifier|ImportAttribute/.test(parent.type)) return false
    else node.value = pick(STRINGS.filter((text) => parent.type !== 'JSXAttribute' || !/[&\n]/.test(text)))
    return true
  },
  TemplateElement({ node }, pick) {
    node.value.cooked = pick(STRINGS)
    return true
  },
  JSXText({ node }, pick) {
    node.value = pick(['text', ' it\'s "so" ', '😀'])
    return true
  },
  Identifier(slot) {
    if (!isValue(slot)) return false
    slot.node.name = `${slot.node.name}$1`
    return true
  },
  BinaryExpression({ node }, pick) {
    if (node.left.type === 'PrivateIdentifier') return false
    node.operator = pick(['+', '*', '**', '<', '>', '>>', '|', 'in', '==='])
    return true
  },
  LogicalExpression({ node }, pick) {
    node.operator = pick(['&&', '||', '??'])
    return true
  },
}

/** Tries a few at random, since the test may be costly. */
function pickWhere(slots, pick, test) {
  for (let tries = 0; tries < 200 && slots.length > 0; tries++) {
    const slot = pick(slots)
    if (test(slot)) return slot
  }
}

const CHANGERS = {
  wrap(slots, pick) {
    const slot = pickWhere(slots, pick, (each) => isValue(each) || isMovable(each))
    if (!slot) return undefined
    const { node } = slot
    const guard = () => ({ type: 'IfStatement', test: name('ready'), consequent: node })
    return { node, result: put(slot, isValue(slot) ? pick(WRAPPERS)(node) : guard()) }
  },
  replace(slots, pick) {
    const slot = pickWhere(slots, pick, (each) => isValue(each) || isStatement(each))
    if (!slot) return undefined
    const built = pick(BUILT)()
    return { node: slot.node, result: put(slot, isValue(slot) ? built : statement(built)) }
  },
  clone(slots, pick) {
    const from = pickWhere(slots, pick, (each) => isMovable(each) || (isValue(each) && isPortable(each.node)))
    const to = from && pickWhere(slots, pick, isValue(from) ? isValue : isStatement)
    if (!to) return undefined
    const result = copyOf(from.node)
    if (isValue(from)) put(to, result)
    else to.list.splice(to.index, 0, result)
    return { node: from.node, result }
  },
  move(slots, pick) {
    const from = pickWhere(slots, pick, isMovable)
    const isOutside = (slot) => !slot || (slot !== from && isOutside(slot.outer))
    const to = from && pickWhere(slots, pick, (each) => isStatement(each) && isOutside(each))
    if (!to) return undefined
    from.list.splice(from.index, 1)
    to.list.splice(to.list.indexOf(to.node), 0, from.node)
    return { node: from.node }
  },
  remove(slots, pick) {
    const isItem = ({ field, parent }) => /^(arguments|attributes|properties)$/.test(field) && !parent.source
    const slot = pickWhere(slots, pick, (each) => isStatement(each) || (each.list && isItem(each)))
    slot?.list.splice(slot.index, 1)
    return slot && { node: slot.node }
  },
  set(slots, pick) {
    const slot = pickWhere(slots, pick, (each) => SETTERS[each.node.type]?.(each, pick))
    return slot && { node: slot.node }
  },
}
