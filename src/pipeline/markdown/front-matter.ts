import { isMap, isScalar, isSeq, parseDocument } from 'yaml'
import type { Problem } from '../../syntax/stretch.ts'
import { FRONT_MATTER } from './name.ts'

export interface MarkdownFrontMatter {
  /** The values of each key. Only a list has several. */
  readonly fields: ReadonlyMap<string, readonly string[]>
  /** The file with its front matter blanked, so that offsets stay the same. */
  readonly body: string
  readonly problems: readonly Problem[]
}

/** Front matter is often meant for another tool too, so a key that texi does not know is no mistake. */
export function readFrontMatter(source: string): MarkdownFrontMatter {
  const fields = new Map<string, string[]>()
  const [whole, yaml] = FRONT_MATTER.exec(source) ?? []
  if (whole === undefined || yaml === undefined) return { fields, body: source, problems: [] }
  const { contents, errors } = parseDocument(yaml, { schema: 'failsafe', prettyErrors: false })
  // Two rules with a paragraph between them only look like front matter.
  if (contents && !isMap(contents)) return { fields, body: source, problems: [] }
  for (const { key, value } of contents?.items ?? []) {
    const values = (isSeq(value) ? value.items : [value]).flatMap((item) => (isScalar(item) ? String(item.value) : []))
    if (isScalar(key))
      fields.set(String(key.value), values.map((each) => each.replace(/\s+/g, ' ').trim()).filter(Boolean))
  }
  const problems = errors.slice(0, 1).map(
    ({ message, pos }): Problem => ({
      code: 'bad-argument',
      message: `the front matter is not valid YAML: ${message}`,
      at: whole.indexOf('\n') + 1 + pos[0],
      hint: "put quotes around a value that holds ': ' or starts with punctuation",
    }),
  )
  return { fields, body: whole.replace(/./g, ' ') + source.slice(whole.length), problems }
}
