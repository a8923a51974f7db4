import { hasCode, UsageError } from '../build/errors.ts'
import { printUsageError } from './usage.ts'

/** Runs a command that returns its exit status. */
export async function runCommand(command: () => Promise<number>): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error) => {
      // A reader such as `head` may close the pipe early.
      if (!hasCode(error, 'EPIPE')) process.exit(1)
    })
  }
  try {
    process.exitCode = await command()
  } catch (error) {
    if (!(error instanceof UsageError)) throw error
    printUsageError(error)
    process.exitCode = 2
  }
}
