// A configuration, a backend, a handler, a transform and plugins as the release took them. Never change this folder.
import { contentWriter, pagesOf, plainText, sourceOf } from 'texi'

/** The type and the fields of each element, as `type.field`. */
function elementFields(value, found = new Set()) {
  if (typeof value !== 'object' || value === null) return found
  for (const [key, field] of Object.entries(value)) {
    if (value.type && field !== undefined) found.add(`${value.type}.${key}`)
    elementFields(field, found)
  }
  return found
}

const keysOf = (name, value) => Object.keys(value).map((key) => `${name}.${key}`)

const fieldsOf = (document) => [
  ...keysOf('document', document),
  ...keysOf('unit', document.units.get('Lid')),
  ...keysOf('node', document.units.get('Lid').node),
  ...keysOf('section', document.outline[0]),
  ...keysOf('front', document.front),
  ...keysOf('files', document.files),
  ...elementFields(sourceOf(document).blocks),
]

const titlesOf = (document) => [...document.sections.values()].map(({ element }) => plainText(element.children))

function classesOf({ tagName, properties, children = [] }) {
  const own = (properties?.className ?? []).map((name) => `${tagName}.${name}`)
  return [...own, ...children.flatMap(classesOf)]
}

const outline = {
  extension: 'json',
  create: (setup) => ({
    formats: ['html'],
    outputs: () => [setup.fileName],
    render(_path, context) {
      const writer = contentWriter(context, setup)
      const content = writer.pages(context.ask(pagesOf, undefined).map(({ name }) => name))
      return JSON.stringify({
        titles: context.ask(titlesOf, undefined),
        fields: [...keysOf('setup', setup), ...context.ask(fieldsOf, undefined)],
        classes: content.flatMap(classesOf),
      })
    },
  }),
}

function dropDrafts(tree) {
  tree.children = tree.children.filter((block) => !(block.type === 'quotation' && block.label[0]?.value === 'Draft'))
}

const stamp =
  ({ type, value }) =>
  (tree) => {
    tree.children.push({ type, value })
  }

export default {
  sources: ['pot.texi'],
  out: 'public',
  formats: ['html', 'info', 'text', 'markdown', 'docbook', 'xml', 'epub', 'pdf', 'outline'],
  theme: 'theme',
  define: { DRINK: 'tea' },
  messages: { 'missing-image': 'off' },
  manuals: { pot: { version: '2.0' } },
  site: { title: 'Kitchen', url: 'https://example.org/', pages: ['guide.md'], editUrl: 'https://example.org/{path}' },
  backends: { outline },
  transforms: [dropDrafts],
  handlers: {
    style: (style, { inlines, original }) =>
      style.name === 'dfn'
        ? { type: 'element', tagName: 'mark', properties: {}, children: inlines(style.children) }
        : original(),
  },
  rehypePlugins: [[stamp, { type: 'comment', value: 'from rehype' }]],
  remarkPlugins: [[stamp, { type: 'html', value: '<!--from remark-->' }]],
}
