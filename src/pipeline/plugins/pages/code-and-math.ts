/** Adds the markup by which rehype plugins find code and math. It reads the marks of `origins.ts`. */
import type { Element, ElementContent } from 'hast'
import { element, text } from '../../../backends/html/hast.ts'
import { toLatex } from '../../../backends/latex.ts'
import { addClass, findAll, hasClass } from '../../../site/elements.ts'
import { plainText } from '../../../syntax/plain-text.ts'
import type { Block, Display, Inline, Inlines } from '../../../syntax/tree.ts'

/** The attribute that numbers a formula whose MathML was set aside. */
const FORMULA = 'dataTexiFormula'

const isCode = ({ name }: Display): boolean => /(example|lisp)$/.test(name)

const isAnchor = (node: ElementContent): boolean =>
  node.type === 'element' && node.tagName === 'a' && node.children.length === 0

function formulaOf(origin: Block | Inline | undefined): Inlines | undefined {
  const isMath = origin?.type === 'displayMath' || (origin?.type === 'style' && origin.name === 'math')
  return isMath ? origin.children : undefined
}

export class CodeAndMath {
  private readonly mathMl: ElementContent[] = []

  /** `defaultLanguage` is that of an example without a label. */
  constructor(private readonly defaultLanguage?: string | undefined) {}

  /** Returns a copy with `pre > code.language-…`, `.math-inline` and `.math-display`. */
  markUp(nodes: readonly ElementContent[], example?: Display): ElementContent[] {
    return nodes.flatMap((node) => {
      const origin = node.data?.texinfo
      const formula = formulaOf(origin)
      if (formula) return this.math(node, formula, origin?.type === 'displayMath')
      if (node.type !== 'element') return node
      const inner = origin?.type === 'display' ? (isCode(origin) ? origin : undefined) : example
      const copy = { ...node, children: this.markUp(node.children, inner) }
      const holdsCode = origin?.type === 'verbatim' || (origin?.type === 'preformatted' && inner)
      return node.tagName === 'pre' && holdsCode ? this.code(copy, inner) : copy
    })
  }

  /** Puts the theme's MathML back into each formula that no plugin has typeset. */
  restoreMathMl(nodes: readonly ElementContent[]): void {
    if (this.mathMl.length === 0) return
    for (const formula of findAll(nodes, ({ properties }) => FORMULA in properties)) {
      const mathMl = this.mathMl[Number(formula.properties[FORMULA])]
      delete formula.properties[FORMULA]
      if (mathMl && formula.children.every(({ type }) => type === 'text')) formula.children = [mathMl]
    }
  }

  private code(pre: Element, example: Display | undefined): ElementContent[] {
    // A handler of the configuration may have made this markup already.
    const [first] = pre.children
    if (first?.type === 'element' && first.tagName === 'code' && !first.data?.texinfo) return [pre]
    const language = example && (example.name.endsWith('lisp') ? 'lisp' : (example.labels[0] ?? this.defaultLanguage))
    const className = language ? `language-${language.replace(/\s/g, '-')}` : ''
    const code = pre.children.filter((child) => !isAnchor(child))
    // A highlighter keeps only the text, so the targets of links go before the code.
    return [...pre.children.filter(isAnchor), { ...pre, children: [element('code', className, code)] }]
  }

  private math(node: ElementContent, formula: Inlines, isBlock: boolean): ElementContent {
    const box: Element =
      node.type === 'element' ? { ...node, properties: { ...node.properties } } : element('span', '', [node])
    for (const name of ['math', isBlock ? 'math-display' : 'math-inline']) if (!hasClass(box, name)) addClass(box, name)
    const [only, second] = box.children
    if (only?.type !== 'raw' || second) return box
    // The theme has typeset it, but a math plugin reads TeX.
    box.properties[FORMULA] = this.mathMl.push(only) - 1
    return { ...box, data: node.data, children: [text(toLatex(plainText(formula)))] }
  }
}
