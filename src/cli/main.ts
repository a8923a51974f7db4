#!/usr/bin/env node
import { hasCode, UsageError } from '../build/errors.ts'
import { tuneForShortRun } from './engine.ts'
import { printUsageError } from './usage.ts'

// A reader such as `head` may close the pipe early.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error) => {
    if (!hasCode(error, 'EPIPE')) process.exit(1)
  })
}

/** Loads only the code that this command needs. */
async function run(args: string[]): Promise<number> {
  if (args[0] !== 'makeinfo') return (await import('./program.ts')).runProgram(args)
  const { makeinfo } = await import('./makeinfo.ts')
  tuneForShortRun()
  return makeinfo(args.slice(1))
}

try {
  process.exitCode = await run(process.argv.slice(2))
} catch (error) {
  if (!(error instanceof UsageError)) throw error
  printUsageError(error)
  process.exitCode = 2
}
