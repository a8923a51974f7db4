/** Finds the conditionals that stand side by side, by looking ahead in the source. */

/** A conditional on a format, or a raw block such as `@tex`. */
export interface Branch {
  readonly name: string
  /** Where its name ends. */
  readonly start: number
  readonly body: string
  /** Where the name after its `@end` ends. */
  readonly end: number
}

const NAMES = '(?:if(?:not)?)?(?:html|tex|latex|docbook|xml)|if(?:not)?(?:info|plaintext)'
const IS_BRANCH = new RegExp(`^(?:${NAMES})$`)
const NEXT_BRANCH = new RegExp(String.raw`[ \t]*@(${NAMES})(?![\w-])`, 'y')
/** The rest of an `@end` line, then what may stand between two alternatives. */
const LINE_END = /[ \t]*(?:@c(?:omment)?\b.*)?\n(?:[ \t]*@c(?:omment)?\b.*\n)*/y
const GAP = /(?:[ \t]*(?:@(?:c|comment|noindent|sp|need|[a-z]{1,2}index)\b.*|@anchor\{.*\}[ \t]*)?\n)*/y
/** For TeX, `@tex` and its end need no lines of their own. */
const END_OF_TEX = /(@end[ \t]+tex\b)|^@(?:node|include|bye)\b/gm
const EDGE = /^[ \t]*@(end[ \t]+)?([a-z]+)(?![\w-])/gm

/** Far above any real run of alternatives. It keeps the looking ahead in step with the size of a manual. */
const MOST_BRANCHES = 12

export const isBranchName = (name: string): boolean => IS_BRANCH.test(name)
export const isForPrint = ({ name }: Branch): boolean => name === 'tex' || name === 'iftex'
const isTwin = ({ name }: Branch): boolean => /^(ifnottex|ifinfo|ifhtml|html)$/.test(name)

/**
 * The branch whose name ends at `start`. One that holds a node or an include is no alternative to anything, and is not
 * returned. That also keeps a choice from depending on the text of another stretch.
 */
export function branchAt(text: string, name: string, start: number): Branch | undefined {
  if (name === 'tex') {
    END_OF_TEX.lastIndex = start
    const found = END_OF_TEX.exec(text)
    if (!found?.[1]) return undefined
    return { name, start, body: text.slice(start, found.index).replace(/^[ \t]*\n/, ''), end: END_OF_TEX.lastIndex }
  }
  const from = text.indexOf('\n', start) + 1
  if (from === 0) return undefined
  EDGE.lastIndex = from
  for (let depth = 1, found = EDGE.exec(text); found; found = EDGE.exec(text)) {
    const [, end, command] = found
    if (command === 'node' || command === 'include' || command === 'bye') return undefined
    if (command === name) depth += end ? -1 : 1
    if (depth === 0) return { name, start, body: text.slice(from, found.index), end: EDGE.lastIndex }
  }
  return undefined
}

function skip(pattern: RegExp, text: string, from: number): number | undefined {
  pattern.lastIndex = from
  return pattern.test(text) ? pattern.lastIndex : undefined
}

function following(text: string, { end }: Branch, acrossGap: boolean): Branch | undefined {
  const nextLine = skip(LINE_END, text, end)
  if (nextLine === undefined) return undefined
  NEXT_BRANCH.lastIndex = acrossGap ? (skip(GAP, text, nextLine) ?? nextLine) : nextLine
  const name = NEXT_BRANCH.exec(text)?.[1]
  return name === undefined ? undefined : branchAt(text, name, NEXT_BRANCH.lastIndex)
}

/** A second branch for the same readers starts the next set of alternatives, unless it only goes on with the first. */
function repeats(run: readonly Branch[], next: Branch): boolean {
  const isLike = (branch: Branch): boolean => branch.name === next.name || (isForPrint(branch) && isForPrint(next))
  const last = run.at(-1)
  return run.some(isLike) && !(last && isLike(last))
}

/** The branches that follow each other line by line. */
function adjacent(text: string, first: Branch): Branch[] {
  const run = [first]
  let next = following(text, first, false)
  while (next && !repeats(run, next) && run.length < MOST_BRANCHES) {
    run.push(next)
    next = following(text, next, false)
  }
  return run
}

/** A branch and the alternatives after it. Empty lines may part them, if each side would otherwise stand alone. */
export function alternatives(text: string, first: Branch): Branch[] {
  const run = adjacent(text, first)
  const next = following(text, run.at(-1) ?? first, true)
  if (!next || (run.some(isForPrint) && run.some(isTwin))) return run
  const more = adjacent(text, next)
  const completes = run.some(isForPrint)
    ? !more.some(isForPrint) && more.some(isTwin)
    : !more.some(isTwin) && more.some(isForPrint)
  return completes ? [...run, ...more] : run
}
