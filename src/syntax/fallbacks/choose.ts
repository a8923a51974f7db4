/** Decides which of some alternatives a format shows. docs/fallbacks.md gives the rules. */
import { type Branch, isForPrint } from './branches.ts'
import type { Contents } from './contents.ts'

/** `screen` is the site, EPUB and Markdown, in which `@ifhtml` holds. `print` is the PDF. */
export type Medium = 'screen' | 'print'

/**
 * `definitions` skips a branch but for the flags and macros that the manual would otherwise lack. `left out` does the same
 * to one whose content nothing stands in for.
 */
export type Verdict = 'take' | 'definitions' | 'left out'

export interface Alternative extends Branch, Contents {
  /** It was taken in an earlier parse, and gave an error. */
  readonly isRejected: boolean
}

/** Where the alternatives stand. */
export interface Situation {
  readonly inFloat: boolean
  /** Before the first node or chapter, where a book has its title pages. */
  readonly inFrontMatter: boolean
  /** The innermost of `iftex`, `ifnottex`, `ifinfo` and `ifhtml` that is open. */
  readonly inside: string | undefined
}

/** A branch without a verdict is read or skipped by the usual rules. */
export type Verdicts = Map<Branch, Verdict>

const give = (branches: readonly Branch[], verdict: Verdict): [Branch, Verdict][] =>
  branches.map((branch) => [branch, verdict])

const named = (run: readonly Alternative[], pattern: RegExp): Alternative[] =>
  run.filter(({ name }) => pattern.test(name))
const any = (branches: readonly Alternative[], trait: keyof Contents): boolean =>
  branches.some((branch) => branch[trait])
const canShow = (branches: readonly Alternative[]): boolean =>
  branches.length > 0 && branches.every((branch) => branch.isUnderstood && !branch.lacksImage && !branch.isStructural)
const lengthOf = (branches: readonly Branch[]): number => branches.reduce((sum, { body }) => sum + body.length, 0)

/** ASCII art is a few times as long as its formula. A much longer text says more than the formula does. */
const isTwinOf = (twins: readonly Alternative[], print: readonly Alternative[]): boolean =>
  !any(twins, 'isStructural') && !any(twins, 'hasAnchor') && lengthOf(twins) < 6 * lengthOf(print) + 400

/** An `@ifinfo` is the last resort, unless another branch of the run already stands for it. */
function lastResort(run: readonly Alternative[], medium: Medium): Alternative[] {
  const isCovered = named(run, medium === 'print' ? /^ifnot(info|html)$/ : /^ifnotinfo$/).length > 0
  const info = named(run, /^ifinfo$/)
  return !isCovered && canShow(info) ? info : []
}

function chooseForScreen(run: readonly Alternative[], { inFloat, inFrontMatter, inside }: Situation): Verdicts {
  const print = run.filter(isForPrint)
  const twins = named(run, /^ifnottex$/)
  if (inside || named(run, /^(if)?html$/).length > 0 || any(twins, 'isForHtml')) return new Map()
  if (inFrontMatter && any(print, 'hasText') && !any(print, 'hasMath')) return new Map()

  if (twins.length > 0) {
    const isBetter = any(print, 'hasMath') && canShow(print) && isTwinOf(twins, print)
    return new Map(isBetter ? [...give(print, 'take'), ...give(twins, 'definitions')] : [])
  }
  const info = lastResort(run, 'screen')
  const hasContent = any(print, 'hasText') || any(print, 'defines')
  // By itself, a branch for print is meant for the book alone, unless a formula or a figure would be missing.
  const isFormula = print.every(({ name, body }) => name === 'tex' || /^\s*@tex\b[\s\S]*@end tex\s*$/.test(body))
  const isWanted = inFloat || (info.length > 0 && hasContent) || (isFormula && any(print, 'hasMath'))
  if (!isWanted || (inFloat && named(run, /^ifnot/).some(({ name }) => name !== 'ifnothtml'))) return new Map()
  if (canShow(print) && hasContent) return new Map([...give(print, 'take'), ...give(info, 'definitions')])
  if (info.length > 0) return new Map(any(print, 'isStructural') ? [] : give(info, 'take'))
  return new Map(give(print.filter(({ hasText }) => hasText).slice(0, 1), 'left out'))
}

/** TeX that defines commands or changes how characters are read may run over many lines, none of which is Texinfo. */
const isProgram = ({ name, body, isRejected }: Alternative): boolean =>
  isRejected || name === 'tex' || /@([gex]?def|let|catcode|[hv]box|halign)\b/.test(body)

function chooseForPrint(run: readonly Alternative[], { inFloat, inside }: Situation): Verdicts {
  const print = run.filter(isForPrint)
  const twins = named(run, /^ifnottex$/)
  const info = lastResort(run, 'print')
  if (inside && inside !== 'iftex') {
    // This stands in for the print branch, so it is read as if for neither TeX nor HTML.
    const hasOwn = twins.length > 0 || named(run, /^ifhtml$/).length === 0
    return new Map([...give(print, 'definitions'), ...give(hasOwn ? twins : info, 'take')])
  }
  const reserve = give(inside ? [] : twins, 'definitions')
  const isSet = (branch: Alternative): boolean => branch.isUnderstood && !branch.lacksImage
  if (!any(print, 'hasText')) {
    const standIn = inFloat && !inside ? give(twins.length > 0 ? twins : info, 'take') : []
    const own = print.flatMap((branch) => give([branch], isSet(branch) ? 'take' : 'definitions'))
    return new Map([...reserve, ...own, ...standIn])
  }
  if (print.every(isSet)) return new Map([...reserve, ...give(print, 'take')])
  const standIn = any(twins, 'hasText') ? twins : info
  if (standIn.length > 0 && !inside) return new Map([...give(print, 'definitions'), ...give(standIn, 'take')])
  const alone = (branch: Alternative): Verdict =>
    branch.isUnderstood || !isProgram(branch) ? 'take' : branch.hasText ? 'left out' : 'definitions'
  return new Map([...reserve, ...print.flatMap((branch) => give([branch], alone(branch)))])
}

export function choose(medium: Medium, run: readonly Alternative[], situation: Situation): Verdicts {
  // Inside a branch for print that the screen has taken, all is as in print.
  return medium === 'print' || situation.inside === 'iftex'
    ? chooseForPrint(run, situation)
    : chooseForScreen(run, situation)
}
