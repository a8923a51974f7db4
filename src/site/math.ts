import { type Content, element, raw } from '../backends/html/hast.ts'
import { toLatex } from '../backends/latex.ts'
import type { Site } from './site.ts'

/** MathML, unless the TeX is beyond the converter. */
export function renderMath(site: Pick<Site, 'toMathMl'>, tex: string, isBlock: boolean): Content | undefined {
  try {
    const mathMl = raw(site.toMathMl(toLatex(tex), isBlock))
    return isBlock ? element('div', 'displaymath', [mathMl]) : mathMl
  } catch {
    return undefined
  }
}
