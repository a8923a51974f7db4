import type { Element, Properties, Root, RootContent } from 'hast'
import { charCodeAt } from '../../syntax/characters.ts'
import { ByteBuffer } from '../bytes.ts'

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

const QUOTE = 34
const AMPERSAND = 38
const LESS_THAN = 60
const GREATER_THAN = 62

/** Which characters are escaped, as a flag for each ASCII code. */
const flags = (...codes: number[]): Uint8Array => new Uint8Array(128).map((_, code) => Number(codes.includes(code)))
const AS_IT_IS = flags()
const IN_TEXT = flags(AMPERSAND, LESS_THAN, GREATER_THAN)
const IN_ATTRIBUTE = flags(AMPERSAND, LESS_THAN, GREATER_THAN, QUOTE)
const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }
const LONGEST_ESCAPE = '&quot;'.length

const MAY_NEED_ESCAPE = /[&<>"]/
/** From here on, a call of the platform's encoder is quicker than a loop. */
const LONG_TEXT = 64

function write(page: ByteBuffer, text: string, escaped = AS_IT_IS): void {
  const { length } = text
  page.reserve((escaped === AS_IT_IS ? 3 : LONGEST_ESCAPE) * length)
  if (length > LONG_TEXT && (escaped === AS_IT_IS || !MAY_NEED_ESCAPE.test(text))) return page.putAll(text)
  const { bytes } = page
  let end = page.length
  for (let position = 0; position < length; ) {
    const code = charCodeAt.call(text, position)
    if (code < 128 && escaped[code] === 0) {
      bytes[end++] = code
      position++
      continue
    }
    page.length = end
    if (code >= 128) position = page.put(text, position)
    else {
      const reference = ESCAPES[text.charAt(position++)] ?? ''
      for (let letter = 0; letter < reference.length; letter++) page.put(reference, letter)
    }
    end = page.length
  }
  page.length = end
}

const ATTRIBUTE_NAMES: Readonly<Record<string, string>> = { className: 'class', httpEquiv: 'http-equiv' }

function attributeName(property: string): string {
  const hyphenated = property.startsWith('data')
    ? property.replace(/[A-Z]/g, '-$&')
    : property.replace(/^aria/, 'aria-')
  return Object.hasOwn(ATTRIBUTE_NAMES, property) ? String(ATTRIBUTE_NAMES[property]) : hyphenated.toLowerCase()
}

/** Caches a function of a tag's or an attribute's name. */
function remembered<Value>(compute: (name: string) => Value): (name: string) => Value {
  const known = new Map<string, Value>()
  return (name) => {
    let value = known.get(name)
    if (value === undefined) {
      value = compute(name)
      known.set(name, value)
    }
    return value
  }
}

const encoder = new TextEncoder()

const attributeStart = remembered((property) => encoder.encode(` ${attributeName(property)}="`))

const tagOf = remembered((name) => {
  const end = VOID.has(name) ? '' : `</${name}>`
  return {
    start: encoder.encode(`<${name}`),
    startWithClass: remembered((className) => {
      const start = new ByteBuffer(new Uint8Array())
      write(start, `<${name} class="`)
      write(start, className, IN_ATTRIBUTE)
      start.putByte(QUOTE)
      return start.toOwnBytes()
    }),
    end: encoder.encode(end),
    endOutsidePre: encoder.encode(ENDS_LINE.has(name) ? `${end}\n` : end),
    isVoid: end === '',
    isPre: name === 'pre',
    holdsCode: name === 'style' || name === 'script',
  }
})

function writeAttribute(page: ByteBuffer, property: string, value: Properties[string]): void {
  if (value === undefined || value === null || value === false) return
  if (value === true) return write(page, ` ${attributeName(property)}`)
  page.putBytes(attributeStart(property))
  write(page, typeof value === 'string' ? value : Array.isArray(value) ? value.join(' ') : String(value), IN_ATTRIBUTE)
  page.putByte(QUOTE)
}

function writeStartTag(page: ByteBuffer, tag: ReturnType<typeof tagOf>, properties: Properties): void {
  let isStarted = false
  for (const property in properties) {
    const value = properties[property]
    // Most elements have one class, and nothing before it.
    const only = !isStarted && property === 'className' && Array.isArray(value) && value.length === 1 ? value[0] : 0
    if (typeof only === 'string') page.putBytes(tag.startWithClass(only))
    else {
      if (!isStarted) page.putBytes(tag.start)
      writeAttribute(page, property, value)
    }
    isStarted = true
  }
  if (!isStarted) page.putBytes(tag.start)
  page.putByte(GREATER_THAN)
}

function writeElement(page: ByteBuffer, { tagName, properties, children }: Element, inPre: boolean): void {
  const tag = tagOf(tagName)
  const { isVoid, isPre, holdsCode } = tag
  writeStartTag(page, tag, properties)
  // A parser drops the newline that starts a <pre>.
  if (isPre && children[0]?.type === 'text' && children[0].value.startsWith('\n')) write(page, '\n')
  for (let position = 0; !isVoid && position < children.length; position++) {
    const child = children[position]
    if (holdsCode && child?.type === 'text') write(page, child.value.replaceAll('</', '<\\/'))
    else if (child) writeNode(page, child, inPre || isPre)
  }
  page.putBytes(inPre ? tag.end : tag.endOutsidePre)
}

function writeNode(page: ByteBuffer, node: RootContent, inPre: boolean): void {
  switch (node.type) {
    case 'text':
      return write(page, node.value, IN_TEXT)
    case 'element':
      return writeElement(page, node, inPre)
    case 'raw':
      return write(page, node.value)
    case 'comment':
      return write(page, `<!-- ${node.value.replace(/--(?=!?>)/g, '- -')} -->\n`)
    case 'doctype':
      return write(page, '<!DOCTYPE html>\n')
  }
}

/** What is written around an element's children, and after it outside `<pre>`. */
export function tagsOf({ tagName, properties }: Element): { start: string; end: string; lineEnd: string } {
  const start = new ByteBuffer(scratch)
  writeStartTag(start, tagOf(tagName), properties)
  const end = VOID.has(tagName) ? '' : `</${tagName}>`
  return { start: start.toString(), end, lineEnd: ENDS_LINE.has(tagName) ? '\n' : '' }
}

// Every page is written into this buffer and then copied, which spares growing a new one.
const scratch = new Uint8Array(1 << 18)

function written({ children }: Root): ByteBuffer {
  const page = new ByteBuffer(scratch)
  for (const child of children) writeNode(page, child, false)
  return page
}

/** Writes the plain HTML that the backend and themes make: no SVG, and no attribute lists separated by commas. */
export const serialize = (tree: Root): string => written(tree).toString()

/** The same as UTF-8. */
export const serializeToBytes = (tree: Root): Uint8Array => written(tree).toOwnBytes()
