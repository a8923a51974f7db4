/** What the playground shows of a source. */
import { withoutRepeats } from '../diagnostics/diagnostic.ts'
import { BACKENDS } from '../library/backends.ts'
import { type Diagnostic, type Output, parse, render, resolve } from '../library/browser.ts'

export const FORMATS = ['html', 'info', 'text'] as const
export type Format = (typeof FORMATS)[number]

export interface Conversion {
  readonly output: string
  /** Those of all three formats. */
  readonly diagnostics: readonly Diagnostic[]
}

const PAGE = 'index.html'

const asText = (output: Output): string => (typeof output === 'string' ? output : new TextDecoder().decode(output))

/** Writes Info's control characters as Emacs does, such as `^_`. */
const withVisibleControls = (text: string): string =>
  text.replace(/[\x00-\x08\x0b-\x1f\x7f]/g, (control) => `^${String.fromCharCode(control.charCodeAt(0) ^ 0x40)}`)

export function convert(source: string, format: Format): Conversion {
  const diagnostics: Diagnostic[] = []
  let output = ''
  for (const each of FORMATS) {
    const parsed = parse(source, { format: each })
    const document = { ...resolve(parsed.tree), paging: { onePage: PAGE, redirects: false } }
    // `render` does not give a format's own messages, such as that an image is missing.
    const backend = BACKENDS[each]({ name: '', fileName: '', today: new Date(), version: '', safe: false })
    diagnostics.push(...parsed.diagnostics, ...(backend.check?.(document) ?? []))
    if (each !== format) continue
    const [file = ''] = render(document, format).values()
    output = format === 'html' ? asText(file) : withVisibleControls(asText(file))
  }
  const lineOf = ({ range }: Diagnostic): number => range?.line ?? 0
  return { output, diagnostics: withoutRepeats(diagnostics).sort((one, other) => lineOf(one) - lineOf(other)) }
}
