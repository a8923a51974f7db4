#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8'
import { hasCode, UsageError } from '../build/errors.ts'
import { printUsageError } from './usage.ts'

// A build is over before deep inlining pays for the time that V8 spends on it.
setFlagsFromString('--max-inlined-bytecode-size-cumulative=100')

// A reader such as `head` may close the pipe early.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error) => {
    if (!hasCode(error, 'EPIPE')) process.exit(1)
  })
}

/** Loads only the code that this command needs. */
async function run(args: string[]): Promise<number> {
  if (args[0] === 'makeinfo') return (await import('./makeinfo.ts')).makeinfo(args.slice(1))
  return (await import('./program.ts')).runProgram(args)
}

try {
  process.exitCode = await run(process.argv.slice(2))
} catch (error) {
  if (!(error instanceof UsageError)) throw error
  printUsageError(error)
  process.exitCode = 2
}
