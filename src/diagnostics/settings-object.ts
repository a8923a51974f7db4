import * as v from 'valibot'
import { didYouMean } from './suggest.ts'

/** The keys of a setting that is itself an object of settings. */
function keysIn(schema: unknown): string[] {
  if (typeof schema !== 'object' || schema === null) return []
  if ('wrapped' in schema) return keysIn(schema.wrapped)
  return 'entries' in schema ? Object.keys(schema.entries ?? {}) : []
}

/** The schema of an object of settings, in which a misspelt key is an error that suggests the right one. */
export function settingsObject<const Entries extends v.ObjectEntries>(
  entries: Entries,
): v.StrictObjectSchema<Entries, (issue: v.StrictObjectIssue) => string> {
  return v.strictObject(entries, ({ expected, input }: v.StrictObjectIssue) => {
    if (expected === 'Object') return 'this must be an object'
    if (expected !== 'never') return 'this setting is required'
    const keys = Object.keys(entries)
    const group = keys.find((key) => keysIn(entries[key]).includes(String(input)))
    const hint = group ? `it belongs inside '${group}'` : didYouMean(String(input), keys)
    return `there is no such setting; ${hint ?? `the settings here are ${keys.join(', ')}`}`
  })
}

/** The schema of one of some words. */
export function choice<const Options extends readonly string[]>(
  what: string,
  options: Options,
): v.PicklistSchema<Options, (issue: v.PicklistIssue) => string> {
  return v.picklist(options, ({ input }: v.PicklistIssue) => {
    const listed = options.length <= 10 ? `choose from ${options.join(', ')}` : 'see the documentation'
    return `'${String(input)}' is not a ${what}; ${didYouMean(String(input), options) ?? listed}`
  })
}
