/** Adds the markup by which rehype plugins find code and math. It reads the marks of `origins.ts`. */
import type { Element, ElementContent } from 'hast'
import type { Data } from 'unist'
import { formulaTex } from '../../../backends/formula-tex.ts'
import { element, text, textOf } from '../../../backends/html/hast.ts'
import { toLatex } from '../../../backends/latex.ts'
import { addClass, findAll, hasClass } from '../../../site/elements.ts'
import type { Display } from '../../../syntax/tree.ts'

/** The attribute that numbers a formula whose MathML was set aside. */
const FORMULA = 'dataTexiFormula'
/** The attribute that numbers some code whose markup was set aside. */
const CODE = 'dataTexiCode'

const isCode = ({ name }: Display): boolean => /(example|lisp)$/.test(name)

const isAnchor = (node: ElementContent): boolean =>
  node.type === 'element' && node.tagName === 'a' && node.children.length === 0

/** Whether only colours and fonts would be lost with its markup, and no link, image or formula. */
const isStyledText = (node: ElementContent): boolean =>
  node.type === 'element'
    ? node.children.length > 0 &&
      Object.keys(node.properties).every((name) => name === 'className') &&
      !hasClass(node, 'math') &&
      node.children.every(isStyledText)
    : node.type === 'text'

/** Whether it is the code block of a Markdown page, or like one. */
const isFenced = ({ tagName, children: [first] }: Element): boolean =>
  tagName === 'pre' && first?.type === 'element' && first.tagName === 'code'

function formulaOf({ data }: ElementContent): Data['formula'] {
  const origin = data?.texinfo
  const isMath = origin?.type === 'displayMath' || (origin?.type === 'style' && origin.name === 'math')
  return isMath ? { tex: formulaTex(origin.children), isDisplay: origin.type === 'displayMath' } : data?.formula
}

export class CodeAndMath {
  private readonly mathMl: ElementContent[] = []
  private readonly styledCode: ElementContent[][] = []

  /** `defaultLanguage` is that of an example without a label. */
  constructor(private readonly defaultLanguage?: string | undefined) {}

  /** Returns a copy with `pre > code.language-…`, `.math-inline` and `.math-display`. */
  markUp(nodes: readonly ElementContent[], example?: Display): ElementContent[] {
    return nodes.flatMap((node) => {
      const origin = node.data?.texinfo
      const formula = formulaOf(node)
      if (formula) return this.math(node, formula.tex, formula.isDisplay)
      if (node.type !== 'element') return node
      const inner = origin?.type === 'display' ? (isCode(origin) ? origin : undefined) : example
      const copy = { ...node, children: this.markUp(node.children, inner) }
      if (!origin && isFenced(copy)) return this.withPlainCode(copy)
      const holdsCode = origin?.type === 'verbatim' || (origin?.type === 'preformatted' && inner)
      return node.tagName === 'pre' && holdsCode ? this.code(copy, inner) : copy
    })
  }

  /** Puts the theme's MathML and colours back wherever no plugin has made its own. */
  restore(nodes: readonly ElementContent[]): void {
    if (this.mathMl.length > 0) this.restoreMathMl(nodes)
    if (this.styledCode.length > 0) this.restoreCode(nodes)
  }

  private restoreCode(nodes: readonly ElementContent[]): void {
    for (const code of findAll(nodes, ({ properties }) => CODE in properties)) {
      const styled = this.styledCode[Number(code.properties[CODE])]
      delete code.properties[CODE]
      const isPlain = code.children.every(({ type }) => type === 'text')
      if (styled && isPlain && textOf(code.children) === textOf(styled)) code.children = styled
    }
  }

  private restoreMathMl(nodes: readonly ElementContent[]): void {
    for (const formula of findAll(nodes, ({ properties }) => FORMULA in properties)) {
      const mathMl = this.mathMl[Number(formula.properties[FORMULA])]
      delete formula.properties[FORMULA]
      if (mathMl && formula.children.every(({ type }) => type === 'text')) formula.children = [mathMl]
    }
  }

  private code(pre: Element, example: Display | undefined): ElementContent[] {
    // A handler of the configuration may have made this markup already.
    if (isFenced(pre) && !pre.children[0]?.data?.texinfo) return [pre]
    const language = example && (example.name.endsWith('lisp') ? 'lisp' : (example.labels[0] ?? this.defaultLanguage))
    const className = language ? `language-${language.replace(/\s/g, '-')}` : ''
    const code = pre.children.filter((child) => !isAnchor(child))
    // A highlighter keeps only the text, so the targets of links go before the code.
    return [
      ...pre.children.filter(isAnchor),
      this.withPlainCode({ ...pre, children: [element('code', className, code)] }),
    ]
  }

  /** Markdown's code is one text node, and some highlighters drop all that follows the first. */
  private withPlainCode(pre: Element): Element {
    const [code, ...rest] = pre.children
    if (code?.type !== 'element' || code.children.every(({ type }) => type === 'text')) return pre
    const { properties, children } = code
    const plain =
      /\blanguage-/.test(String(properties.className)) && children.every(isStyledText)
        ? {
            properties: { ...properties, [CODE]: this.styledCode.push(children) - 1 },
            children: [text(textOf(children))],
          }
        : // Such a highlighter leaves code alone if it starts with an element.
          { children: children[0]?.type === 'text' ? [element('span', '', children)] : children }
    return { ...pre, children: [{ ...code, ...plain }, ...rest] }
  }

  private math(node: ElementContent, tex: string, isBlock: boolean): ElementContent {
    const box: Element =
      node.type === 'element' ? { ...node, properties: { ...node.properties } } : element('span', '', [node])
    for (const name of ['math', isBlock ? 'math-display' : 'math-inline']) if (!hasClass(box, name)) addClass(box, name)
    const [only, second] = box.children
    if (only?.type !== 'raw' || second) return box
    // The theme has typeset it, but a math plugin reads TeX.
    box.properties[FORMULA] = this.mathMl.push(only) - 1
    return { ...box, data: node.data, children: [text(toLatex(tex))] }
  }
}
