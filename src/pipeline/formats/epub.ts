import type { XmlElement } from '@rgrove/parse-xml'
import type { Backend } from '../../backends/backend.ts'
import { type EpubOptions, epubBackend } from '../../backends/epub/epub.ts'
import { escapeXml } from '../../backends/epub/xhtml.ts'
import { KNOWN_MANUALS } from '../../site/links/known-manuals.ts'
import { childrenOf, mathTree } from './mathml.ts'

const attributeList = (attributes: [string, string][]): string =>
  attributes.map(([name, value]) => ` ${name}="${escapeXml(value)}"`).join('')

const TOKENS = ['mi', 'mn', 'mo', 'mtext']

/** The converter writes for browsers. In MathML 3 only `mstyle` changes the style, and a token holds only text. */
function asMathMl3(element: XmlElement): string {
  const children = childrenOf(element)
  const isNestedToken = children.length > 0 && TOKENS.includes(element.name)
  const name = isNestedToken ? 'mrow' : element.name
  const attributes = isNestedToken ? [] : Object.entries(element.attributes)
  const needsStyle = ([key]: [string, string]): boolean =>
    (key === 'scriptlevel' || key === 'displaystyle') && !['math', 'mstyle', 'mtable'].includes(name)
  const content = children.length > 0 ? children.map(asMathMl3).join('') : escapeXml(element.text)
  const markup = `<${name}${attributeList(attributes.filter((each) => !needsStyle(each)))}>${content}</${name}>`
  return attributes.some(needsStyle)
    ? `<mstyle${attributeList(attributes.filter(needsStyle))}>${markup}</mstyle>`
    : markup
}

function mathMl(tex: string, isBlock: boolean): string | undefined {
  const math = mathTree(tex, isBlock)
  if (!math) return undefined
  math.attributes.xmlns = 'http://www.w3.org/1998/Math/MathML'
  return asMathMl3(math)
}

/** The EPUB backend, with math and with links to well-known manuals. */
export const epub = (options: EpubOptions): Backend => epubBackend({ manuals: KNOWN_MANUALS, mathMl, ...options })
