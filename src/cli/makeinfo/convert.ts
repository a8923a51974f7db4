import { rmSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import type { Output } from '../../backends/backend.ts'
import { type Diagnostic, hasErrors } from '../../diagnostics/diagnostic.ts'
import { formatGnu } from '../../diagnostics/format.ts'
import type { Document } from '../../document/document.ts'
import { manualName } from '../../document/front-matter.ts'
import { loadDocument } from '../../document/load.ts'
import type { LoadOptions, SourceReader } from '../../document/resolve.ts'
import { reasonOf, UsageError } from '../../pipeline/errors.ts'
import { DiskHost } from '../../pipeline/files/disk-host.ts'
import { realPath } from '../../pipeline/files/paths.ts'
import { FileWriter } from '../../pipeline/files/write.ts'
import { isMarkdownName, markdownName } from '../../pipeline/markdown/name.ts'
import { today } from '../../pipeline/today.ts'
import { VERSION } from '../../pipeline/version.ts'
import { expandSource } from '../../syntax/expand.ts'
import { AS_GNU } from '../../syntax/policy.ts'
import { tuneOnceLarge } from '../engine.ts'
import { standardStream } from '../standard-streams.ts'
import { loadConverter } from './converters.ts'
import { isFolder, isPlainFile, isStream, STANDARD_OUTPUT } from './destination.ts'
import { encodingFor } from './encoding.ts'
import type { Invocation } from './invocation.ts'
import { readInput } from './read-input.ts'
import { isOn, numberIn } from './variables.ts'

const DEFAULT_ERROR_LIMIT = 100

const noteSize = tuneOnceLarge()

function loadOptions(
  { variables, flags, conditions, prepended, appended }: Invocation,
  ofFormat: readonly string[],
  path: string,
): LoadOptions {
  const formats = new Map([...ofFormat.map((format) => [format, true] as const), ...conditions])
  return {
    host: new DiskHost(noteSize),
    searchPath: [...new Set([...prepended, '.', dirname(path), ...appended])],
    formats: [...formats].flatMap(([format, holds]) => (holds ? [format] : [])),
    flags,
    policy: AS_GNU,
    onlyConverts: true,
    settings: {
      documentlanguage: variables.get('documentlanguage'),
      footnotestyle: variables.get('footnotestyle'),
      paragraphindent: variables.get('paragraphindent'),
    },
    validate: !isOn(variables, 'novalidate'),
    numberSections: isOn(variables, 'NUMBER_SECTIONS', true),
  }
}

async function readerFor(path: string, bytes: Uint8Array, { format }: Invocation): Promise<SourceReader | undefined> {
  if (!isMarkdownName(path)) return undefined
  const { markdownReader } = await import('../../pipeline/markdown/reader.ts')
  return markdownReader({ name: markdownName(path, bytes), manuals: [], keepsHtml: format === 'html' })
}

/** Prints the messages, and returns false if they passed the limit on errors. */
function report({ variables }: Invocation, diagnostics: readonly Diagnostic[]): boolean {
  const limit = numberIn(variables, 'ERROR_LIMIT') ?? DEFAULT_ERROR_LIMIT
  const isWanted = ({ severity, code }: Diagnostic): boolean =>
    severity === 'error' ||
    !(
      isOn(variables, 'NO_WARN') ||
      (code === 'menu-structure' && !isOn(variables, 'CHECK_NORMAL_MENU_STRUCTURE', true))
    )
  let lines = ''
  let errors = 0
  for (const diagnostic of diagnostics.filter(isWanted)) {
    if (diagnostic.severity === 'error' && ++errors > limit && limit > 0) {
      standardStream('stderr').write(`${lines}texi: stopping after ${limit} errors; --error-limit=0 shows all\n`)
      return false
    }
    lines += `${formatGnu(diagnostic)}\n`
  }
  if (lines) standardStream('stderr').write(lines)
  return true
}

function includedFiles({ stretches }: Document): string[] {
  const files = stretches.flatMap(({ spans }) => spans.map(({ file }) => file))
  return [...new Set(files.flatMap(({ includedFrom, source }) => (includedFrom ? [source.path] : [])))]
}

function writeAll({ variables }: Invocation, files: Iterable<readonly [string, Output]>): void {
  const writer = new FileWriter()
  for (const [path, contents] of files) {
    if (isOn(variables, 'VERBOSE')) console.error(`texi: writing ${path}`)
    try {
      if (path === STANDARD_OUTPUT) standardStream('stdout').write(contents)
      else if (writer.madeFolderOf(path) || isPlainFile(path)) writer.write(path, contents)
      else if (isStream(path)) writeFileSync(path, contents)
      else writer.write(realPath(path), contents)
    } catch (error) {
      throw new UsageError(`cannot write ${path}: ${reasonOf(error)}`)
    }
  }
}

/** Converts one file, and returns whether that went well enough to go on. */
export async function convert(invocation: Invocation, file: string, isFirst: boolean): Promise<boolean> {
  const { variables } = invocation
  const { conditions, keepsComments, converter } = await loadConverter(invocation)
  if (isOn(variables, 'VERBOSE')) console.error(`texi: reading ${file}`)
  const bytes = readInput(file)
  noteSize(bytes.length)
  const path = file === '-' ? 'stdin' : file
  const load = { ...loadOptions(invocation, conditions, path), keepsComments }
  const parsed = loadDocument(path, bytes, { ...load, reader: await readerFor(path, bytes, invocation) })
  if (invocation.action === 'trace-includes') {
    standardStream('stdout').write(
      includedFiles(parsed)
        .map((included) => `${included}\n`)
        .join(''),
    )
    return true
  }

  // One file cannot hold several manuals, so the others go where they would without -o.
  const given = variables.get('OUTFILE')
  const output = given !== undefined && (isFirst || isStream(given) || isFolder(given)) ? given : undefined
  const name = variables.get('PREFIX') ?? manualName(parsed)
  const document = { ...parsed, paging: converter.paging?.({ invocation, name, output }) ?? {} }
  const options = {
    version: VERSION,
    today: today(),
    encoding: await encodingFor(document),
    footnoteMark: isOn(variables, 'NUMBER_FOOTNOTES', true) ? undefined : '*',
    fillColumn: numberIn(variables, 'FILLCOLUMN'),
    quotes: { open: variables.get('OPEN_QUOTE_SYMBOL'), close: variables.get('CLOSE_QUOTE_SYMBOL') },
  }
  const conversion = await converter.prepare({ invocation, name, output, document, options })
  const diagnostics = [...document.diagnostics, ...(conversion.check?.(document) ?? [])]
  if (!report(invocation, diagnostics) || (hasErrors(diagnostics) && !isOn(variables, 'FORCE'))) return false

  const expansion = isFirst ? variables.get('MACRO_EXPAND') : undefined
  if (expansion !== undefined) {
    const source = expandSource(path, bytes, load)
    writeAll(invocation, [[expansion, options.encoding?.encode(source) ?? source]])
  }
  writeAll(invocation, conversion.files())
  for (const stale of conversion.stale?.() ?? []) rmSync(stale, { force: true })
  return true
}
