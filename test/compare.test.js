// The parts of `npm run compare` that need no reference.
import { expect, test } from 'vitest'
import { generateManual } from '../scripts/compare/generate.js'
import { shrink } from '../scripts/compare/shrink.js'
import { everyFormat } from './convert.js'

test('a seed always gives the same manual, and another seed another', () => {
  expect(generateManual(7)).toBe(generateManual(7))
  expect(generateManual(7)).not.toBe(generateManual(8))
})

test('generated manuals convert without an error', () => {
  const errors = (seed) => everyFormat(generateManual(seed)).filter(({ severity }) => severity === 'error')
  expect(Array.from({ length: 100 }, (_, seed) => errors(seed)).flat()).toEqual([])
})

test('a manual shrinks to what shows the difference', async () => {
  const source = generateManual(1).replace(
    '@bye',
    '@quotation\nOne @emph{two @code{needle} three} four.\n@end quotation',
  )
  expect((await shrink(source, async (texts) => texts.map((text) => text.includes('{needle}')))).trim()).toBe(
    '{needle}',
  )
})
