/** The last step in rendering an element: from its meaning to the tags, classes and punctuation of GNU's HTML. */
import type { Element, Properties } from 'hast'
import { type Content, element, tag, text } from './hast.ts'
import type { Font, Meaning, MeaningOf } from './meaning.ts'

/** The tag of each font, and its classes unless its name is the only one. */
const FONTS: Record<Font, readonly [tagName: string, ...classes: string[]]> = {
  b: ['b'],
  cite: ['cite'],
  code: ['code'],
  command: ['code'],
  dfn: ['em'],
  dmn: ['span'],
  emph: ['em'],
  env: ['code'],
  file: ['samp'],
  headitemfont: ['b'],
  i: ['i'],
  indicateurl: ['code'],
  kbd: ['kbd'],
  key: ['kbd'],
  math: ['em'],
  option: ['samp'],
  r: ['span'],
  samp: ['samp'],
  sansserif: ['span'],
  sc: ['small'],
  slanted: ['i'],
  strong: ['strong'],
  sub: ['sub'],
  sup: ['sup'],
  t: ['code'],
  var: ['var'],
  verb: ['code'],
  titlefont: ['strong'],
  kbdAsCode: ['code', 'code', 'as-code-kbd'],
  scInDisplay: ['span', 'sc'],
  termInExample: ['code', 'table-term-preformatted-code'],
  definedName: ['strong', 'def-name'],
  dataType: ['code', 'def-type'],
  parameters: ['var', 'def-var-arguments'],
  typedParameters: ['code', 'def-code-arguments'],
}

const classed = (name: string | undefined): Properties => (name ? { className: [name] } : {})

function displayClasses({ name, isSmall, labels }: MeaningOf<'display'>): string[] {
  return [
    name === 'lisp' ? 'example' : name,
    ...(isSmall ? [`small${name}`] : []),
    ...(name === 'lisp' ? [name] : []),
    ...labels.map((label) => `user-${label.replace(/\s/g, '-')}`),
  ]
}

function bulletProperties({ mark, glyph }: MeaningOf<'itemize'>): Properties {
  if (glyph) return { className: ['itemize', `mark-${glyph}`] }
  const escaped = mark.replace(/['\\\n]/g, (character) => `\\${character.charCodeAt(0).toString(16)} `)
  return { className: ['itemize'], style: `list-style-type: ${escaped ? `'${escaped} '` : 'none'}` }
}

function definitionClasses({ name, form }: MeaningOf<'definition'>): string[] {
  if (!form) return ['defblock', 'def-block']
  return [`first-${form}`, ...(name === form ? [] : [`first-${name}-alias-first-${form}`]), 'def-block']
}

function definitionLineClasses({ name, form }: MeaningOf<'definitionLine'>): string[] {
  const continues = name.endsWith('x')
  const general = continues ? `${form}x` : form
  const classes = [general]
  if (name !== general) classes.push(`${name}-alias-${general}`)
  if (continues) classes.push(`def-cmd-${form}`)
  classes.push('def-line')
  return classes
}

function columnGroup({ widths }: MeaningOf<'multitable'>): Content[] {
  const columns = widths.map((width) => tag('col', { style: `width: ${width}%` }))
  return columns.length > 0 ? [tag('colgroup', {}, columns)] : []
}

function footnoteList({ title, notes }: MeaningOf<'footnotes'>): Content[] {
  const texts = notes.flatMap(({ id, href, mark, content }) => [
    element('h5', 'footnote-body-heading', [tag('a', { id, href }, [text(`(${mark})`)])]),
    ...content,
  ])
  return [tag('hr', {}), element('h4', 'footnotes-heading', [text(title)]), ...texts]
}

function html(meaning: Meaning, tagName: string, properties: Properties, children: Content[]): Element {
  return { type: 'element', tagName, properties, children, meaning }
}

function markUp(meaning: Meaning, children: Content[]): Element {
  switch (meaning.kind) {
    case 'font': {
      const markup = FONTS[meaning.name]
      return html(meaning, markup[0], { className: markup.length > 1 ? markup.slice(1) : [meaning.name] }, children)
    }
    case 'paragraph':
      return html(meaning, 'p', classed(meaning.alignment && `${meaning.alignment}-paragraph`), children)
    case 'span':
      return html(meaning, 'span', {}, children)
    case 'token':
      return html(meaning, 'span', classed(`hl-${meaning.name}`), children)
    case 'lineBreak':
      return html(meaning, 'br', {}, children)
    case 'link':
    case 'reference':
      return html(meaning, 'a', classed(meaning.name), children)
    case 'externalReference':
      return html(meaning, 'a', { dataManual: meaning.manual }, children)
    case 'contentsLink':
      return html(meaning, 'a', {}, children)
    case 'permalink':
      return html(meaning, 'a', classed('copiable-link'), children)
    case 'image': {
      const { src, alt, width, height } = meaning
      return html(meaning, 'img', { src, alt, dataWidth: width, dataHeight: height }, children)
    }
    case 'math':
      return html(meaning, 'span', classed('math'), children)
    case 'footnote':
      return html(meaning, 'aside', { className: ['footnote'], dataNumber: meaning.number }, children)
    case 'category': {
      const shown = [...meaning.label, text(':'), ...(meaning.endsLine ? [tag('br', {})] : []), text(' ')]
      return html(meaning, 'span', classed('category-def'), shown)
    }
    case 'indexPlace':
      return html(meaning, 'span', classed('index-place'), children)
    case 'division':
      return html(meaning, 'div', {}, children)
    case 'heading': {
      const { rank, name, writtenAs } = meaning
      const properties = name && writtenAs ? { className: [name, `${writtenAs}-level-set-${name}`] } : classed(name)
      return html(meaning, `h${rank}`, properties, children)
    }
    case 'section': {
      const { level, number, command } = meaning
      return html(
        meaning,
        'h1',
        { id: undefined, dataLevel: level, dataNumber: number, dataCommand: command },
        children,
      )
    }
    case 'display':
      return html(meaning, 'div', { className: displayClasses(meaning) }, children)
    case 'preformatted': {
      const { name } = meaning
      const standsAlone = name === undefined || name === 'verbatim' || name === 'exdent'
      return html(meaning, 'pre', classed(standsAlone ? name : `${name}-preformatted`), children)
    }
    case 'displayMath':
      return html(meaning, 'div', classed('displaymath'), children)
    case 'quotation':
    case 'indented': {
      const name = meaning.kind === 'quotation' ? 'quotation' : 'indentedblock'
      return html(meaning, 'blockquote', { className: meaning.isSmall ? [name, `small${name}`] : [name] }, children)
    }
    case 'aligned':
      return html(meaning, 'div', classed(meaning.alignment), children)
    case 'group':
    case 'float':
      return html(meaning, 'div', classed(meaning.kind), children)
    case 'cartouche':
      return html(meaning, 'table', classed('cartouche'), children)
    case 'itemize':
      return html(meaning, 'ul', bulletProperties(meaning), children)
    case 'enumerate': {
      const type = meaning.numbering === '1' ? undefined : meaning.numbering
      const start = meaning.start === 1 ? undefined : meaning.start
      return html(meaning, 'ol', { className: ['enumerate'], type, start }, children)
    }
    case 'terms':
      return html(meaning, 'dl', classed(meaning.name), children)
    case 'multitable':
      return html(meaning, 'table', classed('multitable'), [...columnGroup(meaning), ...children])
    case 'definition':
      return html(meaning, 'dl', { className: definitionClasses(meaning) }, children)
    case 'definitionLine':
      return html(meaning, 'dt', { className: definitionLineClasses(meaning) }, children)
    case 'caption':
      return html(meaning, 'div', classed(meaning.source ?? 'type-number-float'), children)
    case 'titlePageLine':
      return html(meaning, 'div', classed(meaning.name), children)
    case 'space':
      return html(meaning, 'div', { className: ['space'], dataAmount: meaning.amount }, children)
    case 'rule':
      return html(meaning, 'hr', {}, children)
    case 'index': {
      const className = meaning.name === undefined ? ['printindex'] : ['printindex', `${meaning.name}-printindex`]
      return html(meaning, 'div', { className }, children)
    }
    case 'indexInitial':
      return html(meaning, 'p', classed('index-initial'), children)
    case 'indexLine':
      return html(meaning, 'p', { className: ['index-line'], dataDepth: meaning.depth || undefined }, children)
    case 'contents':
      return html(meaning, 'ul', classed(meaning.isNumbered ? 'toc-numbered-mark' : undefined), children)
    case 'subsections':
      return html(meaning, 'ul', classed('mini-toc'), children)
    case 'footnotes':
      return html(meaning, 'div', classed('footnotes-segment'), footnoteList(meaning))
  }
}

/** Makes the element for a meaning. A category and a list of footnotes take their children from the meaning. */
export function create(meaning: Meaning, children: Content[] = [], id?: string): Element {
  const made = markUp(meaning, children)
  if (id !== undefined) made.properties.id = id
  return made
}

export function createLink(meaning: Meaning, href: string, children: Content[], id?: string): Element {
  const made = create(meaning, children, id)
  made.properties.href = href
  return made
}

// Fonts are the commonest elements, so all those of one font share their meaning.
const fontMeanings = new Map<Font, Meaning>()

export function inFont(name: Font, children: Content[]): Element {
  let meaning = fontMeanings.get(name)
  if (!meaning) {
    meaning = { kind: 'font', name }
    fontMeanings.set(name, meaning)
  }
  return markUp(meaning, children)
}

const PERMALINK: Meaning = { kind: 'permalink' }

/** The link from which a reader copies the address of a heading or a term. */
export const permalink = (id: string): Element => createLink(PERMALINK, `#${id}`, [text(' ¶')])
