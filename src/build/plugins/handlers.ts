import type { ElementHandlers, Handler } from '../../backends/backend.ts'
import { HANDLED_TYPES } from '../../backends/derived/replace.ts'
import { didYouMean } from '../../diagnostics/suggest.ts'
import { UsageError } from '../errors.ts'
import { guarded } from './guard.ts'

/** The configuration's handlers, each of which is named if it fails. */
export function guardedHandlers(own: ElementHandlers): ElementHandlers {
  const handlers: Readonly<Record<string, Handler<never>>> = own
  const entries = Object.entries(handlers).map(([type, handler]): [string, Handler<never>] => {
    if (!HANDLED_TYPES.includes(type))
      throw new UsageError(`handlers.${type}: no handler can have this name`, didYouMean(type, HANDLED_TYPES))
    return [type, (element, tools) => guarded(`the handler for '${type}'`, () => handler(element, tools))]
  })
  return Object.fromEntries(entries)
}
