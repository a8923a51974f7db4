import { UsageError } from '../pipeline/errors.ts'
import { printUsageError } from './usage.ts'

/** Runs a command that returns its exit status. */
export async function runCommand(command: () => Promise<number>): Promise<void> {
  // Once all is written, this spares V8 taking its heap apart.
  process.once('beforeExit', () => process.exit())
  try {
    process.exitCode = await command()
  } catch (error) {
    if (!(error instanceof UsageError)) throw error
    printUsageError(error)
    process.exitCode = 2
  }
}
