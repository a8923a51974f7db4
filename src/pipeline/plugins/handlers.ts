import type { ElementHandlers, Handler } from '../../backends/backend.ts'
import { HANDLED_TYPES } from '../../backends/derived/replace.ts'
import { didYouMean } from '../../diagnostics/suggest.ts'
import { PluginError, UsageError } from '../errors.ts'
import { guarded } from './guard.ts'

const HAST_TYPES = ['element', 'text', 'comment', 'raw']

function checked(name: string, handler: Handler<never>): Handler<never> {
  return (element, tools) => {
    const result = guarded(name, () => handler(element, tools))
    if ([result].flat().every((node) => HAST_TYPES.includes(node?.type ?? ''))) return result
    throw new PluginError(`${name} failed: it must return hast, such as original(), or [] for nothing`)
  }
}

/** The configuration's handlers, each of which is named if it fails. */
export function guardedHandlers(own: ElementHandlers): ElementHandlers {
  const handlers: Readonly<Record<string, Handler<never>>> = own
  const entries = Object.entries(handlers).map(([type, handler]): [string, Handler<never>] => {
    if (!HANDLED_TYPES.includes(type))
      throw new UsageError(`handlers.${type}: no handler can have this name`, didYouMean(type, HANDLED_TYPES))
    return [type, checked(`the handler for '${type}'`, handler)]
  })
  return Object.fromEntries(entries)
}
