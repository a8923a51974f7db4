import type { Element, Properties, Root, RootContent } from 'hast'

const VOID = new Set([
  'area',
  'base',
  'br',
  'col',
  'embed',
  'hr',
  'img',
  'input',
  'link',
  'meta',
  'source',
  'track',
  'wbr',
])
const ENDS_LINE = new Set(
  'html head title meta link style body div p hr h1 h2 h3 h4 h5 h6 ul ol li dl dt dd table tr blockquote'.split(' '),
)
const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }
const escapeOne = (character: string): string => ESCAPES[character] ?? character

const IN_TEXT = /[&<>]/g
const IN_ATTRIBUTE = /[&<>"]/g

function escapeText(text: string, special: RegExp): string {
  return /[&<>"]/.test(text) ? text.replace(special, escapeOne) : text
}

const attributeNames = new Map([
  ['className', 'class'],
  ['httpEquiv', 'http-equiv'],
])

function attributeName(property: string): string {
  let name = attributeNames.get(property)
  if (name === undefined) {
    if (property.startsWith('data')) name = property.replace(/[A-Z]/g, '-$&')
    name = (name ?? property.replace(/^aria/, 'aria-')).toLowerCase()
    attributeNames.set(property, name)
  }
  return name
}

function attributes(properties: Properties): string {
  let html = ''
  for (const property in properties) {
    const value = properties[property]
    if (value === undefined || value === null || value === false) continue
    const text = Array.isArray(value) ? (value.length === 1 ? String(value[0]) : value.join(' ')) : String(value)
    html +=
      value === true ? ` ${attributeName(property)}` : ` ${attributeName(property)}="${escapeText(text, IN_ATTRIBUTE)}"`
  }
  return html
}

function serializeElement({ tagName, properties, children }: Element, inPre: boolean): string {
  let html = `<${tagName}${attributes(properties)}>`
  if (!VOID.has(tagName)) {
    const first = children[0]
    // A parser drops the newline that starts a <pre>.
    if (tagName === 'pre' && first?.type === 'text' && first.value.startsWith('\n')) html += '\n'
    for (const child of children) {
      const isCode = child.type === 'text' && (tagName === 'style' || tagName === 'script')
      html += isCode ? child.value.replaceAll('</', '<\\/') : serializeNode(child, inPre || tagName === 'pre')
    }
    html += `</${tagName}>`
  }
  return !inPre && ENDS_LINE.has(tagName) ? `${html}\n` : html
}

function serializeNode(node: RootContent, inPre: boolean): string {
  switch (node.type) {
    case 'text':
      return escapeText(node.value, IN_TEXT)
    case 'element':
      return serializeElement(node, inPre)
    case 'raw':
      return node.value
    case 'comment':
      return `<!-- ${node.value.replace(/--(?=!?>)/g, '- -')} -->\n`
    case 'doctype':
      return '<!DOCTYPE html>\n'
  }
}

/** Writes the plain HTML that the backend and themes make: no SVG, and no attribute lists parted by commas. */
export function serialize({ children }: Root): string {
  let html = ''
  for (const child of children) html += serializeNode(child, false)
  return html
}
