import { readFileSync } from 'node:fs'
import { reasonOf, UsageError } from '../../pipeline/errors.ts'

/** The file `-` is standard input. */
export function readInput(file: string): Buffer {
  try {
    return readFileSync(file === '-' ? 0 : file)
  } catch (error) {
    throw new UsageError(`cannot read ${file}: ${reasonOf(error)}`)
  }
}
