import type { Document } from '../document/document.ts'
import type { Fact, Memo, Question, RenderContext } from './backend.ts'

function sameItems(one: ArrayLike<unknown>, other: ArrayLike<unknown>): boolean {
  if (one.length !== other.length) return false
  for (let position = 0; position < one.length; position++) if (!same(one[position], other[position])) return false
  return true
}

export function isPlainObject(value: object): boolean {
  const prototype = Object.getPrototypeOf(value)
  return prototype === Object.prototype || prototype === null
}

function sameFields(one: object, other: object): boolean {
  // Where an element stands makes no difference to any output.
  const isElement = 'type' in one
  for (const key in one)
    if (!(isElement && key === 'at') && !same(Reflect.get(one, key), Reflect.get(other, key))) return false
  for (const key in other) if (!(key in one)) return false
  return true
}

/** Compares plain data, bytes, dates, and maps and sets in their order. Anything else equals only itself. */
export function same(one: unknown, other: unknown): boolean {
  if (one === other) return true
  if (typeof one !== 'object' || typeof other !== 'object' || one === null || other === null)
    return Object.is(one, other)
  if (Array.isArray(one)) return Array.isArray(other) && sameItems(one, other)
  if (isPlainObject(one)) return isPlainObject(other) && sameFields(one, other)
  if (one instanceof Uint8Array) return other instanceof Uint8Array && sameItems(one, other)
  if (one instanceof Map) return other instanceof Map && sameItems([...one], [...other])
  if (one instanceof Set) return other instanceof Set && sameItems([...one], [...other])
  return one instanceof Date && other instanceof Date && Object.is(one.getTime(), other.getTime())
}

/** A context for rendering once, which notes nothing. */
export function plainContext(document: Document): RenderContext {
  const context: RenderContext = {
    ask: (question, subject) => question(document, subject),
    part: (_memo, _key, render) => render(context),
  }
  return context
}

// Made apart from the context, so that a fact does not keep the document that it came from alive.
function answerFact<Subject, Answer>(question: Question<Subject, Answer>, subject: Subject, answer: Answer): Fact {
  let latest = answer
  return (document) => {
    const current = question(document, subject)
    if (!same(latest, current)) return false
    latest = current
    return true
  }
}

function allOf(facts: readonly Fact[]): Fact {
  return (document) => facts.every((fact) => fact(document))
}

/** A context that notes what is asked of it, and reuses the parts whose facts still hold. */
export class RecordingContext implements RenderContext {
  private readonly facts: Fact[] = []

  constructor(private readonly document: Document) {}

  ask<Subject, Answer>(question: Question<Subject, Answer>, subject: Subject): Answer {
    const answer = question(this.document, subject)
    this.facts.push(answerFact(question, subject, answer))
    return answer
  }

  part<Value>(memo: Memo<Value>, key: string, render: (context: RenderContext) => Value): Value {
    let part = memo.get(key)
    if (!part || !allOf(part.facts)(this.document)) {
      const context = new RecordingContext(this.document)
      part = { value: render(context), facts: context.facts }
      memo.set(key, part)
    }
    this.facts.push(allOf(part.facts))
    return part.value
  }
}
