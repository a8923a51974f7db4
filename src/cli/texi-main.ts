import { runProgram } from './program.ts'
import { runCommand } from './run-command.ts'
import { standardStream } from './standard-streams.ts'

export function main(): Promise<void> {
  standardStream('stdout')
  standardStream('stderr')
  return runCommand(() => runProgram(process.argv.slice(2)))
}
