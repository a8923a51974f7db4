/** Keeps a user's backend from asking questions whose answers cannot be compared after an edit. */
import type { RenderContext } from '../../backends/backend.ts'
import { isPlainObject, RecordingContext } from '../../backends/context.ts'

/** Most answers are parts of the tree, which need to be looked through only once. */
const comparable = new WeakSet<object>()

function partsOf(value: object): Iterable<unknown> | undefined {
  if (value instanceof Date || value instanceof Uint8Array) return []
  if (value instanceof Map) return [...value.keys(), ...value.values()]
  if (value instanceof Set || Array.isArray(value)) return value
  return isPlainObject(value) ? Object.values(value) : undefined
}

/** Names the first thing in a value that `same` cannot compare. */
function findUncomparable(value: unknown, around: Set<object>): string | undefined {
  if (typeof value === 'function') return 'a function'
  if (typeof value !== 'object' || value === null || comparable.has(value)) return undefined
  if (around.has(value)) return 'a cycle'
  const parts = partsOf(value)
  if (!parts) return `an instance of ${value.constructor?.name || 'a class'}`
  around.add(value)
  for (const part of parts) {
    const found = findUncomparable(part, around)
    if (found) return found
  }
  around.delete(value)
  comparable.add(value)
  return undefined
}

/** A single build compares no answers, so its context is left as it is. */
export function refusingUncomparable(context: RenderContext): RenderContext {
  if (!(context instanceof RecordingContext)) return context
  return {
    ask(question, subject) {
      const answer = context.ask(question, subject)
      const found = findUncomparable(answer, new Set())
      if (!found) return answer
      const name = question.name ? `the question ${question.name}` : 'a question'
      throw new Error(`the answer to ${name} holds ${found}, so it cannot be compared after an edit; return plain data`)
    },
    part: (memo, key, render) => context.part(memo, key, (inner) => render(refusingUncomparable(inner))),
  }
}
