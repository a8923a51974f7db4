/** A macro may be defined twice, with TeX and without. Whether the TeX can be set depends on each call's arguments. */
import type { Macro } from '../environment.ts'
import type { Parser } from '../parser.ts'
import { contentsOf } from './contents.ts'
import { contextOf } from './fallbacks.ts'

const DEFINITION = /^[^\n{]*(?:\{([^}\n]*)\})?.*\n([\s\S]*?)\n?.*\n$/

/** The definition in a skipped `@ifnottex` or `@ifinfo`, if a call has expanded to TeX that cannot be set. */
export function twinOf(parser: Parser, macro: Macro, expansion: string): Macro | undefined {
  const source = expansion.includes('@tex') ? parser.environment.variable(`twin ${macro.name}`) : undefined
  if (source === undefined) return undefined
  if (contentsOf({ name: 'iftex', body: expansion }, contextOf(parser, true)).isUnderstood) return undefined
  const [, list = '', body = ''] = DEFINITION.exec(source) ?? []
  const parameters = list.match(/[\w-]+/g) ?? []
  return parameters.length === macro.parameters.length ? { ...macro, parameters, body } : undefined
}
