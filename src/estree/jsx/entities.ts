// The entities that JSX knows: those of HTML 4, and `&apos;`.

import { characterEntitiesHtml4 } from 'character-entities-html4'

export const ENTITY = /&(#?\w+);/g

export function decodeEntities(text: string, toText = String.fromCodePoint): string {
  return text.replace(ENTITY, (entity, name: string) => {
    if (name === 'apos') return "'"
    if (Object.hasOwn(characterEntitiesHtml4, name)) return characterEntitiesHtml4[name]
    const codePoint = /^#(\d+|x[\da-fA-F]+)$/.test(name) ? Number(`0${name.slice(1)}`) : Infinity
    return codePoint > 0x10ffff ? entity : toText(codePoint)
  })
}
