#!/usr/bin/env node
import { runMakeinfo } from './makeinfo/run.ts'
import { runCommand } from './run-command.ts'

await runCommand(() => runMakeinfo(process.argv.slice(2)))
