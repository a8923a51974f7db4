/** Parses a manual, and tries another reading of its conditionals where the first one does not work. */
import { SEVERITIES } from '../diagnostics/codes.ts'
import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import { parse } from '../syntax/parse.ts'
import type { PlacedStretch, Problem } from '../syntax/stretch.ts'
import type { Document } from './document.ts'
import { type LoadOptions, resolveDocument } from './resolve.ts'

export interface Reading {
  /** As they came from the parser. */
  readonly stretches: readonly PlacedStretch[]
  /** Those with which to resolve the stretches again, after a change to them. */
  readonly options: LoadOptions
  readonly document: Document
}

const errorsOf = ({ document }: Reading): Diagnostic[] =>
  document.diagnostics.filter(({ severity }) => severity === 'error')

function resolved(path: string, stretches: readonly PlacedStretch[], options: LoadOptions): Reading {
  return { stretches, options, document: resolveDocument(path, stretches, options) }
}

const read = (path: string, bytes: Uint8Array, options: LoadOptions): Reading =>
  resolved(path, (options.reader ?? parse)(path, bytes, options), options)

/** Where mistakes are forgiven, a Top node that an old manual keeps inside `@ifinfo` is read too. */
function withTop(path: string, bytes: Uint8Array, options: LoadOptions): Reading {
  const first = read(path, bytes, options)
  const skipsTop = first.stretches.some(({ stretch }) => stretch.writes.has('skippedTop'))
  if (!options.policy.forgivesMistakes || !skipsTop || first.document.targets.has('Top')) return first
  // A book needs no Top node.
  if (options.fallbacks === 'print') return first
  const second = read(path, bytes, { ...options, readsInfoNodes: true })
  return errorsOf(second).length <= errorsOf(first).length ? second : first
}

/** The source of each branch that the fallbacks took, and that has an error in it. */
function failingBranches({ stretches }: Reading): string[] {
  return stretches.flatMap(({ stretch: { chosen, problems } }) => {
    const errors = problems.filter(({ code }) => SEVERITIES[code] === 'error')
    return chosen
      .filter(({ at, end }) => errors.some((error) => error.at >= at && error.at <= end))
      .map(({ body }) => body)
  })
}

function withWarning(path: string, { stretches, options }: Reading, cause: Diagnostic): Reading {
  const problem: Problem = {
    code: 'left-out',
    at: 0,
    message: `all that @iftex and @tex hold is left out, since reading it gives an error: ${cause.message}`,
    hint: `see line ${cause.range?.line ?? 1} of ${cause.file}`,
  }
  const warned = stretches.map((placed, position) =>
    position > 0
      ? placed
      : { ...placed, stretch: { ...placed.stretch, problems: [problem, ...placed.stretch.problems] } },
  )
  return resolved(path, warned, options)
}

/** Fallbacks never make a manual fail. A branch with an error is given up, and if that is not enough, they all are. */
export function readManual(path: string, bytes: Uint8Array, options: LoadOptions): Reading {
  let best = withTop(path, bytes, options)
  if (!options.fallbacks || errorsOf(best).length === 0) return best
  const rejectedBranches = failingBranches(best)
  if (rejectedBranches.length > 0) best = withTop(path, bytes, { ...options, rejectedBranches })
  if (errorsOf(best).length === 0) return best

  const plain = withTop(path, bytes, { ...options, fallbacks: undefined })
  // As TeX does, a book lets pass a reference to a node inside `@ifnottex`.
  if (options.fallbacks === 'print') {
    const nodesLeftOut = new Set([...plain.document.targets.keys()].filter((key) => !best.document.targets.has(key)))
    best = resolved(path, best.stretches, { ...best.options, nodesLeftOut })
  }
  const usual = new Set(errorsOf(plain).map(({ message }) => message))
  const cause = errorsOf(best).find(({ message }) => !usual.has(message))
  return cause && errorsOf(best).length > errorsOf(plain).length ? withWarning(path, plain, cause) : best
}

/** Parses a manual for one format, and works out what it means. */
export const loadDocument = (path: string, bytes: Uint8Array, options: LoadOptions): Document =>
  readManual(path, bytes, options).document
