import { runMakeinfo } from './makeinfo/run.ts'
import { runCommand } from './run-command.ts'

export const main = (): Promise<void> => runCommand(() => runMakeinfo(process.argv.slice(2)))
