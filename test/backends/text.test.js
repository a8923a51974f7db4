import { expect, test } from 'vitest'
import { text } from '../convert.js'

test('paragraphs after the first are indented', () => {
  expect(text('One.\nTwo.\n\nThree.\n\n@noindent\nFour.\n')).toBe('One.  Two.\n\n   Three.\n\nFour.\n')
})
