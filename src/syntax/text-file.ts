/** Text files that are not Texinfo, such as the configuration and Markdown pages. */
import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import { type Fault, undeclaredFile } from './source-file.ts'
import { diagnoseIn } from './stretch.ts'

const FAULTS: Partial<Record<Fault, string>> = {
  binary: 'this is a binary file, not text',
  undeclared: 'this file is not valid UTF-8, so it is read as Windows-1252',
}

/** The decoder ends every last line, which only Texinfo needs. In UTF-16, a zero may come last. */
const endsLine = (bytes: Uint8Array): boolean => [10, 13].includes(bytes.at(-1) || bytes.at(-2) || 0)

/** Decodes a file as Texinfo is decoded, except that it cannot declare an encoding. */
export function textFile(path: string, bytes: Uint8Array): { text: string; diagnostics: Diagnostic[] } {
  const source = undeclaredFile(path, bytes)
  const { fault } = source
  const text = endsLine(bytes) ? source.text : source.text.replace(/\n$/, '')
  if (!fault) return { text, diagnostics: [] }
  const message = FAULTS[fault.kind] ?? 'this file has bytes that are not valid in the encoding that it starts in'
  const problem = { code: 'invalid-bytes', message, at: fault.at, hint: 'save it as UTF-8' } as const
  return { text, diagnostics: [diagnoseIn(source, problem)] }
}
