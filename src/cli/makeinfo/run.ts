import { printable } from '../../diagnostics/format.ts'
import { UsageError } from '../../pipeline/errors.ts'
import { VERSION } from '../../pipeline/version.ts'
import { standardStream } from '../standard-streams.ts'
import { printUsageError } from '../usage.ts'
import { convert } from './convert.ts'
import { helpText, parseCommandLine } from './flags.ts'
import { applyInitFiles } from './init-file.ts'
import { isPrinted } from './invocation.ts'
import { imitateTexi2html, isOn } from './variables.ts'

// Configure scripts search the first line, and are misled by a later one that looks like it.
const VERSION_TEXT = `texi2any (GNU texinfo) 7.3
This is not GNU Texinfo, but texi ${VERSION}, a compatible program.
`

async function run(args: string[]): Promise<number> {
  const invocation = parseCommandLine(args)
  const { action, format, variables } = invocation
  if (action === 'help' || action === 'version') {
    standardStream('stdout').write(action === 'help' ? helpText() : VERSION_TEXT)
    return 0
  }
  if (invocation.files.length === 0 && process.stdin.isTTY) throw new UsageError('no file to convert', 'try --help')
  const warnings = [...invocation.warnings, ...applyInitFiles(invocation)]
  if (isOn(variables, 'TEXI2HTML') && (format ?? 'html') === 'html') {
    invocation.format = 'html'
    imitateTexi2html(variables)
  }
  if (!isOn(variables, 'NO_WARN')) for (const warning of warnings) console.error(`texi: warning: ${printable(warning)}`)

  const files = invocation.files.length > 0 ? invocation.files : ['-']
  for (const [position, file] of files.entries()) {
    if (!(await convert(invocation, file, position === 0))) return 1
  }
  return isPrinted(format) && action === 'convert' ? (await import('./texi2dvi.ts')).runTexi2dvi(invocation, files) : 0
}

/** Runs the makeinfo-compatible command, and returns its exit status. As in GNU's, any failure is 1. */
export async function runMakeinfo(args: string[]): Promise<number> {
  try {
    return await run(args)
  } catch (error) {
    if (!(error instanceof UsageError)) throw error
    printUsageError(error)
    return 1
  }
}
