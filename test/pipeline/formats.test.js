import { expect, test } from 'vitest'
import { BUILT_IN_FORMATS } from '../../src/pipeline/formats/formats.ts'

test.each([...BUILT_IN_FORMATS])('the table and the backend of %s name the same conditionals', async (_name, row) => {
  const create = await row.load()
  expect(create({ name: 'a', fileName: 'a', today: new Date(), version: '1' }).formats).toEqual(row.conditions)
})
