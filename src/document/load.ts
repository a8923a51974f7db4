/** Parses a manual, and tries another reading of its conditionals where the first one does not work. */
import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import { parse } from '../syntax/parse.ts'
import type { PlacedStretch, Problem } from '../syntax/stretch.ts'
import type { Document } from './document.ts'
import { type LoadOptions, resolveDocument } from './resolve.ts'

export interface Reading {
  /** As they came from the parser. */
  readonly stretches: readonly PlacedStretch[]
  readonly document: Document
}

const errorsOf = ({ document }: Reading): Diagnostic[] =>
  document.diagnostics.filter(({ severity }) => severity === 'error')

function read(path: string, bytes: Uint8Array, options: LoadOptions): Reading {
  const stretches = parse(path, bytes, options)
  return { stretches, document: resolveDocument(path, stretches, options) }
}

/** Where mistakes are forgiven, a Top node that an old manual keeps inside `@ifinfo` is read too. */
function withTop(path: string, bytes: Uint8Array, options: LoadOptions): Reading {
  const first = read(path, bytes, options)
  const skipsTop = first.stretches.some(({ stretch }) => stretch.writes.has('skippedTop'))
  if (!options.policy.forgivesMistakes || !skipsTop || first.document.targets.has('Top')) return first
  // A book needs no Top node, unless something refers to it.
  if (options.fallbacks === 'print' && errorsOf(first).length === 0) return first
  const second = read(path, bytes, { ...options, readsNodesIn: 'ifinfo' })
  return errorsOf(second).length <= errorsOf(first).length ? second : first
}

/** A book may refer to a node inside `@ifnottex`, which is then read too. */
function withReferredNodes(path: string, bytes: Uint8Array, options: LoadOptions): Reading {
  const first = withTop(path, bytes, options)
  if (options.fallbacks !== 'print' || !errorsOf(first).some(({ code }) => code === 'undefined-reference')) return first
  const second = read(path, bytes, { ...options, readsNodesIn: 'ifnottex' })
  return errorsOf(second).length < errorsOf(first).length ? second : first
}

function withWarning(path: string, { stretches }: Reading, cause: Diagnostic, options: LoadOptions): Reading {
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
  return { stretches: warned, document: resolveDocument(path, warned, options) }
}

/** Fallbacks never make a manual fail: if they bring errors, it is read without them. */
export function readManual(path: string, bytes: Uint8Array, options: LoadOptions): Reading {
  const best = withReferredNodes(path, bytes, options)
  const errors = errorsOf(best)
  if (!options.fallbacks || errors.length === 0) return best
  const plain = withTop(path, bytes, { ...options, fallbacks: undefined })
  const usual = new Set(errorsOf(plain).map(({ message }) => message))
  const cause = errors.find(({ message }) => !usual.has(message))
  return cause && errors.length > errorsOf(plain).length ? withWarning(path, plain, cause, options) : best
}

/** Parses a manual for one format, and works out what it means. */
export const loadDocument = (path: string, bytes: Uint8Array, options: LoadOptions): Document =>
  readManual(path, bytes, options).document
