import { tex2typst } from 'tex2typst'

const GROUP = String.raw`(?:[^{}]|\{[^{}]*\})*?`
const OVER = new RegExp(String.raw`(\{|^)(${GROUP})\\(over|choose)(?![a-zA-Z])(${GROUP})(\}|$)`, 'g')

/** Spells plain TeX's fractions and boxes as LaTeX does. */
function modernize(tex: string): string {
  return tex
    .replace(
      OVER,
      (_, open, top, kind, bottom, close) =>
        `${open}\\${kind === 'over' ? 'frac' : 'binom'}{${top}}{${bottom}}${close}`,
    )
    .replace(/\\[hm]box(?![a-zA-Z])/g, '\\text')
}

/** In math, Typst reaches code only through `#` and `std`. The converter itself needs no more than these. */
const HARMLESS = /\\.|#(?:none|true|false|h\(-?[\d.]+em\))/gs

/** Typst's math for some TeX, unless it is beyond the converter, or could run code. */
export function toTypstMath(tex: string): string | undefined {
  try {
    const formula = tex2typst(modernize(tex), { fracToSlash: false })
    return /#|\bstd\b/.test(formula.replace(HARMLESS, ' ')) ? undefined : formula
  } catch {
    return undefined
  }
}
