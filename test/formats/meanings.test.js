import { expect, test } from 'vitest'
import { installed } from '../library/installed.js'
import { chapter, manual } from '../project.js'

const SOURCE = manual(
  'a',
  chapter(
    'One',
    `@itemize it's
@item Leaves
@end itemize
@enumerate c
@item Water
@end enumerate
@multitable @columnfractions .3 .7
@item a @tab b
@end multitable
@deffn {Ratio:} brew
@end deffn`,
  ),
)

/** The meanings that a user's backend finds, by kind. */
function meanings(handlers = '{}') {
  const made = installed({
    'a.texi': SOURCE,
    'texi.config.js': `import { contentWriter, hast } from 'texi'
const create = (setup) => ({
  formats: [],
  outputs: () => [setup.fileName],
  render(_path, context) {
    const found = hast.elementsOf(contentWriter(context, setup).pages(['One.html'])).map(hast.meaningOf)
    return JSON.stringify(Object.fromEntries(found.map((meaning) => [meaning.kind, meaning])))
  },
})
export default { backends: { kinds: { extension: 'json', create } }, formats: ['kinds'], handlers: ${handlers} }`,
  })
  expect(made.texi(['build']).stderr).toBe('')
  return JSON.parse(made.read('build/kinds/a.json'))
}

test('a backend gets bullets, numbers, widths and categories as data', () => {
  expect(meanings()).toMatchObject({
    itemize: { mark: 'it’s' },
    enumerate: { start: 3, numbering: 'a' },
    multitable: { widths: [30, 70] },
    category: { label: [{ type: 'text', value: 'Ratio:' }] },
  })
})

test('what a handler changes in the markup changes the meaning', () => {
  const handlers = `{
    list(_list, { original }) {
      const [list] = original()
      if (list.tagName === 'ol') list.properties.start = 7
      else list.properties.style = "list-style-type: '> '"
      return list
    },
  }`
  expect(meanings(handlers)).toMatchObject({ itemize: { mark: '>' }, enumerate: { start: 7, numbering: 'a' } })
})
