import { UsageError } from './errors.ts'

/** The date for `@today`: that of `SOURCE_DATE_EPOCH`, if it is set. */
export function today(): Date {
  const seconds = process.env.SOURCE_DATE_EPOCH
  if (!seconds) return new Date()
  if (/^\d{1,12}$/.test(seconds)) return new Date(Number(seconds) * 1000)
  throw new UsageError(`SOURCE_DATE_EPOCH must be a number of seconds, not '${seconds}'`)
}
