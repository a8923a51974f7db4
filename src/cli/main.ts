#!/usr/bin/env node
import { basename } from 'node:path'
import { runCommand } from './run-command.ts'

const args = process.argv.slice(2)
const isLinkedAsMakeinfo = /^(makeinfo|texi2any)$/.test(basename(process.argv[1] ?? ''))

// Only the code that this command needs is loaded.
await runCommand(async () => {
  if (!isLinkedAsMakeinfo && args[0] !== 'makeinfo') return (await import('./program.ts')).runProgram(args)
  return (await import('./makeinfo/run.ts')).runMakeinfo(isLinkedAsMakeinfo ? args : args.slice(1))
})
