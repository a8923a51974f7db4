/** An SVG file is a document: opened by itself, it can run scripts with the rights of the site. */
import { parseXml, XmlElement, type XmlNode, XmlText } from '@rgrove/parse-xml'

/** The elements that only draw. Animation is left out, since it can set any attribute. */
const DRAWING = new Set(
  `a circle clipPath defs desc ellipse filter g image line linearGradient marker mask path pattern polygon polyline
  radialGradient rect stop style svg switch symbol text textPath title tspan use view`.split(/\s+/),
)
const FILTER_EFFECT = /^fe[A-Z][A-Za-z]+$/
const NAMESPACES = ' xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'

/** A place in the picture, a relative address, a web page or a bitmap. */
const HARMLESS_ADDRESS = /^(#|[^:]*$|https?:|mailto:|data:image\/(png|jpe?g|gif|webp)[;,])/i

const escapeXml = (text: string): string => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)

function isHarmless([name, value]: [string, string]): boolean {
  if (name === 'href' || name === 'xlink:href') return HARMLESS_ADDRESS.test(value)
  return /^xml:(space|lang)$/.test(name) || !/^on|^xmlns|:/i.test(name)
}

function write(node: XmlNode, namespaces = ''): string {
  if (node instanceof XmlText) return escapeXml(node.text)
  if (!(node instanceof XmlElement)) return ''
  const name = node.name.replace(/^svg:/, '')
  if (!DRAWING.has(name) && !FILTER_EFFECT.test(name)) return ''
  const attributes = Object.entries(node.attributes)
    .filter(isHarmless)
    .map(([key, value]) => ` ${key}="${escapeXml(value)}"`)
  return `<${name}${namespaces}${attributes.join('')}>${node.children.map((child) => write(child)).join('')}</${name}>`
}

/** The drawing alone. What is not well-formed SVG, which no browser would show either, becomes an empty picture. */
export function withoutScripts(svg: string): string {
  try {
    // Drawing programs declare entities for their namespaces, which are not kept.
    const { root } = parseXml(svg, { resolveUndefinedEntity: () => '' })
    const drawing = root && write(root, NAMESPACES)
    if (drawing) return `${drawing}\n`
  } catch {
    // It falls through to the empty picture.
  }
  return `<svg${NAMESPACES}/>\n`
}
