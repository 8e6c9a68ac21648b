import { expect, test } from 'vitest'
import {
  COMMENTED,
  expectItemsKeepComments,
  expectOthersUnmoved,
  expectSameSurroundings,
  forEachSeed,
} from '../support/comment-properties.js'

test.each(COMMENTED)('in %s, a change to one statement moves no comment of another', (...set) => {
  expect(forEachSeed(set, 100, 80, expectOthersUnmoved)).toBeGreaterThan(80)
})

test("in every kind of list, a comment that ends an item's line stays with that item", () => {
  const kinds = new Set()
  const counts = COMMENTED.map((set) => forEachSeed(set, 100, 200, (sample) => expectItemsKeepComments(sample, kinds)))
  expect(Math.min(...counts)).toBeGreaterThan(200)
  expect([...kinds]).toEqual(
    expect.arrayContaining([
      'ArrayExpression.elements',
      'ArrowFunctionExpression.params',
      'BlockStatement.body',
      'CallExpression.arguments',
      'ClassBody.body',
      'ImportDeclaration.specifiers',
      'JSXOpeningElement.attributes',
      'ObjectExpression.properties',
      'ObjectPattern.properties',
      'TSInterfaceBody.body',
      'TSTypeParameterInstantiation.params',
      'TSUnionType.types',
      'VariableDeclaration.declarations',
    ]),
  )
})

test.each(COMMENTED)('in %s, comments stay between the same tokens, and on their own lines', (...set) => {
  expect(forEachSeed(set, 100, 25, expectSameSurroundings)).toBeGreaterThan(800)
})
