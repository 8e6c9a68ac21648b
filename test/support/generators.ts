// Custom generators, each made for astring and for us, so that astring can judge what they print.

import { createRequire } from 'node:module'
import * as astring from 'astring'
import { nodesOf, parse, parseWithComments } from './trees.js'

export const TYPES = Object.keys(astring.GENERATOR)

/** astring's handlers from its other build. We do not recognise them, so they are as foreign as a client's own. */
export const FOREIGN = createRequire(import.meta.url)('astring').GENERATOR

/** It reaches each of astring's handlers, by each way to it, and holds nothing that astring prints wrongly. */
export const SAMPLE = `// first
import  a , * as  b from 'a' ; import { c , d  as  e } from 'b' with { type : 'json' , k : 'v' } ; import 'c'
export *  from 'd' ; export * as  f from 'e' ; export { a , b  as  g } ; export { h } from 'f' with { k : 'v' }
export  default  ( a , b ) ; export  async  function * i ( j , { k , l : [ m , , ... n ] = [ ] , ... o } ) {
  /* a block
     comment */ yield ; yield * ( j ) ; await ( j + 1 ) ; return  new . target
}
class  A  extends ( a ?? b ) { static  #p = 1 ; q ; [ a ] = 2 ; static  { this . #p ++ }
  constructor ( ) { super ( ) ; return }  static  async * [ a ] ( r ) { }  get  s ( ) { return #p in A } }
let  t = { a : 1 , b , [ c ] : 2n , ... e , u ( v ) { } , set  w ( v ) { } , x : class { } , y : { } } , z
label : for ( let  v = 0 , w ; v < 1 ; v ++ ) { for ( const  k in t ) continue  label ; for await ( z of t ) break  label }
for ( z = 0 ; ; ) { if ( a ) continue ; else  if ( b ) break ; else ; }
switch ( a ) { // a case
  case  1 : case 2 : debugger ; default : throw  a }
try { } catch ( { message } ) { } finally { } try { } catch { }
while ( ! a ) do  z = - - z , typeof ( a + b ) , -- z ; while ( z )
z = \`a\${ a }b
\${ b }\` + t . tag \`c\` , v => ( { } ) , async ( v , w ) => v , ( ) => { } , ( function  v ( ) { } ) ( )
z = ( a + b ) * c ** ( - 1 ) || ( a ? b : c ) ? [ a , , ... b ] : new ( t . u ( ) ) ( a , /x/g )
z = t ?. a ?. [ 0 ] ?. ( 1 ) . b , ( 1 ) . a , t [ 'k' ] , import ( 'a' ) , import . meta , null
;( { z } = t ) ; [ z = 1 ] = t
`

/** With a `with`, a regular expression that has no `raw`, and a piece of a template that stands alone. */
export function sampleTree() {
  const tree = parseWithComments(SAMPLE)
  for (const node of nodesOf(tree, (node) => node.regex)) delete node.raw
  const piece = { type: 'TemplateElement', value: { raw: 'piece' } }
  tree.body.push(parse('with (a) b').body[0], { type: 'ExpressionStatement', expression: piece })
  return tree
}

/** Each makes a generator from `base` in which `around(type, node, state, print)` handles `types`. */
export const DELEGATIONS = {
  'with this': (base, types, around) =>
    overriding(base, types, (type) => {
      return function (node, state) {
        around(type, node, state, () => base[type].call(this, node, state))
      }
    }),
  'by a bare call': (base, types, around) =>
    overriding(base, types, (type) => (node, state) => around(type, node, state, () => base[type](node, state))),
  'by super': (base, types, around) =>
    types.reduce(
      (parent, type) => ({
        __proto__: parent,
        [type](node, state) {
          around(type, node, state, () => super[type](node, state))
        },
      }),
      base,
    ),
  'with a copy of the node': (base, types, around) =>
    overriding(base, types, (type) => {
      return function (node, state) {
        around(type, node, state, () => base[type].call(this, { ...node }, state))
      }
    }),
}

export function overriding(base, types, handlerFor) {
  return { ...base, ...Object.fromEntries(types.map((type) => [type, handlerFor(type)])) }
}
