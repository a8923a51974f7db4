/** Callers in JavaScript have no compiler to tell them of a misspelt option. */
import * as v from 'valibot'
import { settingsObject } from '../diagnostics/settings-object.ts'
import { UsageError } from '../pipeline/errors.ts'

const text = v.optional(v.string())
const list = v.optional(v.array(v.string()))
const flag = v.optional(v.boolean())
const callback = v.optional(v.function())

const Options = settingsObject({
  targets: list,
  out: text,
  formats: list,
  theme: text,
  include: list,
  define: list,
  undefine: list,
  strict: flag,
  force: flag,
  config: text,
  cache: flag,
  safe: flag,
  jobs: v.optional(v.number()),
  poll: flag,
  onBuild: callback,
  onError: callback,
})

export function checkOptions(options: unknown): void {
  const [issue] = v.safeParse(Options, options).issues ?? []
  if (issue) throw new UsageError(`${v.getDotPath(issue) ?? 'options'}: ${issue.message}`)
}
