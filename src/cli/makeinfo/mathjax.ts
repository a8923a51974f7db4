import { element, text, textOf } from '../../backends/html/hast.ts'
import { INLINE_HANDLERS, renderInlines } from '../../backends/html/inlines.ts'
import { CODE, type HtmlOptions, type PageState } from '../../backends/html/state.ts'
import type { Inlines } from '../../syntax/tree.ts'

const DEFAULT_SCRIPT = 'https://cdn.jsdelivr.net/npm/mathjax@3/es5/tex-svg.js'
const MATH_CLASS = 'tex2jax_process'

const sourceOf = (state: PageState, math: Inlines): string =>
  textOf(state.withFace({ ...CODE, math: true }, () => renderInlines(state, math)))

/** One way of showing math: how it is rendered, and what each page needs for it. */
export interface MathSupport {
  readonly handlers: HtmlOptions['handlers']
  readonly scripts?: string
  readonly styles?: string
}

/** MathJax's renderers leave the TeX in the page, between the marks that MathJax looks for. */
const HANDLERS: HtmlOptions['handlers'] = {
  inline: {
    style: (state, style) =>
      style.name === 'math'
        ? element('em', `math ${MATH_CLASS}`, [text(`\\(${sourceOf(state, style.children)}\\)`)])
        : INLINE_HANDLERS.style(state, style),
  },
  block: {
    displayMath: (state, { children }) =>
      element('div', `displaymath ${MATH_CLASS}`, [text(`\\[${sourceOf(state, children)}\\]`)]),
  },
}

export function mathjax(script = DEFAULT_SCRIPT): MathSupport {
  const source = script.replace(/[&"<]/g, (character) => `&#${character.charCodeAt(0)};`)
  // Keep MathJax from scanning any text but the math.
  const scripts = `<script>MathJax = {startup: {elements: ['.${MATH_CLASS}']}, options: {processHtmlClass: '${MATH_CLASS}'}}</script>
<script id="MathJax-script" async src="${source}"></script>`
  return { handlers: HANDLERS, scripts }
}
