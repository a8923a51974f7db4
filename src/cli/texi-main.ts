import { runProgram } from './program.ts'
import { runCommand } from './run-command.ts'

await runCommand(() => runProgram(process.argv.slice(2)))
