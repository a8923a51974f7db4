import { basename, dirname, join } from 'node:path'
import { parseArgs } from 'node:util'
import type { Backend, CommonOptions, Encoding } from '../backends/backend.ts'
import { plainContext } from '../backends/context.ts'
import { DiskHost } from '../build/disk-host.ts'
import { outputEncoding } from '../build/encoding.ts'
import { reasonOf, UsageError } from '../build/errors.ts'
import { FORMAT_CONDITIONS, type Format, parseFlags } from '../build/formats.ts'
import { today } from '../build/today.ts'
import { VERSION } from '../build/version.ts'
import { FileWriter } from '../build/write.ts'
import { hasErrors } from '../diagnostics/diagnostic.ts'
import { formatGnu } from '../diagnostics/format.ts'
import { didYouMean } from '../diagnostics/suggest.ts'
import { manualName } from '../document/front-matter.ts'
import { loadDocument } from '../document/resolve.ts'

const OPTIONS = {
  info: { type: 'boolean' },
  html: { type: 'boolean' },
  plaintext: { type: 'boolean' },
  output: { type: 'string', short: 'o' },
  I: { type: 'string', short: 'I', multiple: true },
  D: { type: 'string', short: 'D', multiple: true },
  U: { type: 'string', short: 'U', multiple: true },
  'set-customization-variable': { type: 'string', short: 'c', multiple: true },
  force: { type: 'boolean', short: 'F' },
  'no-split': { type: 'boolean' },
  'no-validate': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const

const HELP = `Usage: texi makeinfo [options] FILE

Converts one manual, with the flags and the output of GNU makeinfo.

  --info, --html, --plaintext  the format (default: Info, in one file)
  -o, --output DEST            the file to write, or for HTML the folder; - is standard output
  -I DIR                       also look for included files in DIR
  -D 'NAME VALUE', -U NAME     set or clear a flag, as @set and @clear do
  -F, --force                  write the output despite errors
  --no-validate                do not check references
  --no-split                   write Info in one file
  -c HTMLXREF_MODE=none        link to other manuals as ../NAME_html/
`

function parseCommandLine(
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true })
  } catch (error) {
    const unknown = /^Unknown option '(-+)([^']*)'/.exec(reasonOf(error))
    if (!unknown) throw new UsageError(reasonOf(error))
    throw new UsageError(
      `unknown option '${unknown[1]}${unknown[2]}'`,
      didYouMean(unknown[2] ?? '', Object.keys(OPTIONS), '--'),
    )
  }
}

async function loadBackend(format: Format, fileName: string, common: CommonOptions): Promise<Backend> {
  if (format === 'text') return (await import('../backends/text/text.ts')).textBackend({ ...common, fileName })
  if (format === 'info')
    return (await import('../backends/info/info.ts')).infoBackend({ ...common, fileName, version: VERSION })
  const [{ htmlBackend }, { classic }] = await Promise.all([
    import('../backends/html/html.ts'),
    import('../../themes/classic/theme.ts'),
  ])
  return htmlBackend({ ...common, theme: classic, version: VERSION })
}

/** In a manual that claims to be ASCII, makeinfo passes the Latin-1 letters through. */
function withLatin1Bytes(encoding: Encoding | undefined): Encoding | undefined {
  if (encoding?.name !== 'us-ascii') return encoding
  return { ...encoding, encode: (text) => Buffer.from(text.replace(/[^\0-\xff]/gu, '?'), 'latin1') }
}

/** Runs `texi makeinfo`, and returns its exit status. */
export async function makeinfo(args: string[]): Promise<number> {
  const { values, positionals } = parseCommandLine(args)
  if (values.help) {
    process.stdout.write(HELP)
    return 0
  }
  const [path] = positionals
  if (path === undefined || positionals.length > 1) throw new UsageError('makeinfo needs exactly one file')
  const format = values.html ? 'html' : values.plaintext ? 'text' : 'info'
  if (format === 'html' && (values['no-split'] || values.output === '-'))
    throw new UsageError('HTML in one file is not supported')
  for (const variable of values['set-customization-variable'] ?? []) {
    if (variable !== 'HTMLXREF_MODE=none')
      console.error(`texi: warning: -c ${variable} is not supported, and has no effect`)
  }

  const host = new DiskHost()
  const bytes = host.read(path)
  if (!bytes) {
    console.error(`texi: cannot read ${path}`)
    return 1
  }
  const document = loadDocument(path, bytes, {
    host,
    searchPath: [...new Set(['.', dirname(path), ...(values.I ?? [])])],
    formats: FORMAT_CONDITIONS[format],
    flags: parseFlags(values.D ?? [], values.U ?? []),
    validate: !values['no-validate'],
    paging: { footnotesPage: { stem: values.output && basename(values.output) } },
  })
  const name = manualName(document)
  const defaults = {
    html: `${name}_html`,
    info: basename(document.front.declared.setfilename ?? `${name}.info`),
    text: '-',
  }
  const destination = values.output ?? defaults[format]
  const encoding = withLatin1Bytes(await outputEncoding(document.front.declared.documentencoding))
  const backend = await loadBackend(format, basename(destination), { encoding, today: today() })

  const diagnostics = [...document.diagnostics, ...(backend.check?.(document) ?? [])]
  process.stderr.write(diagnostics.map((diagnostic) => `${formatGnu(diagnostic)}\n`).join(''))
  if (hasErrors(diagnostics) && !values.force) return 1
  const context = plainContext(document)
  const writer = new FileWriter()
  for (const output of backend.outputs(document)) {
    const contents = backend.render(output, context)
    const file = format === 'html' ? join(destination, output) : destination
    try {
      if (destination === '-') process.stdout.write(contents)
      else writer.write(file, contents)
    } catch (error) {
      console.error(`texi: cannot write ${file}: ${reasonOf(error)}`)
      return 1
    }
  }
  return 0
}
