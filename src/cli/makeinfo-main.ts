import { runMakeinfo } from './makeinfo/run.ts'
import { runCommand } from './run-command.ts'

void runCommand(() => runMakeinfo(process.argv.slice(2)))
