import { runProgram } from './program.ts'
import { runCommand } from './run-command.ts'
import { standardStream } from './standard-streams.ts'

standardStream('stdout')
standardStream('stderr')
void runCommand(() => runProgram(process.argv.slice(2)))
