/** The fields of a page, as `kind.field.field`. Hast is left out, since the classes are listed apart. */
function fieldsOf(value, path) {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, path))
  if (typeof value !== 'object' || value === null || 'type' in value) return []
  return Object.entries(value).flatMap(([key, field]) =>
    field === undefined ? [] : [`${path}.${key}`, ...fieldsOf(field, `${path}.${key}`)],
  )
}

export default ({ modern, tag, element, link, text, raw }) => ({
  extends: 'modern',
  layout(page) {
    const fields = tag('meta', { name: 'fields', content: [...new Set(fieldsOf(page, page.kind))].join(' ') })
    const places = page.landings.map(({ href, title }) => link(href, [text(title)]))
    const banner = element('p', 'banner', [raw('<b>Draft</b>'), ...places])
    return modern.layout({ ...page, head: [...page.head, fields], content: [banner, ...page.content] })
  },
})
