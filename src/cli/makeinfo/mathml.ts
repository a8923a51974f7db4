import { BLOCK_HANDLERS } from '../../backends/html/blocks.ts'
import { INLINE_HANDLERS } from '../../backends/html/inlines.ts'
import { toMathMl } from '../../pipeline/site/bundled.ts'
import { renderMath } from '../../site/math.ts'
import { plainText } from '../../syntax/plain-text.ts'
import type { MathSupport } from './mathjax.ts'

const converter = { toMathMl }

/** Math that a browser sets by itself. What the converter cannot read stays as TeX. */
export const MATHML: MathSupport = {
  handlers: {
    inline: {
      style: (state, style) =>
        (style.name === 'math' && renderMath(converter, plainText(style.children), false)) ||
        INLINE_HANDLERS.style(state, style),
    },
    block: {
      displayMath: (state, math) =>
        renderMath(converter, plainText(math.children), true) ?? BLOCK_HANDLERS.displayMath(state, math),
    },
  },
  // The converter's classes for the cells of an alignment.
  styles: '.tml-left {justify-items: start; text-align: left}\n.tml-right {justify-items: end; text-align: right}',
}
