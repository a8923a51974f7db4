/** Explains the errors that a manual has in only some of its formats. */
import { type Diagnostic, messageKey, withoutRepeats } from '../diagnostics/diagnostic.ts'
import { placeOf } from '../syntax/stretch.ts'
import { type Document, perDocument } from './document.ts'
import { definitionsOf, type Line } from './macro-definitions.ts'

/** A conditional that held, and the lines that it spans in the file where it starts. */
interface Conditional {
  readonly name: string
  readonly file: string
  readonly first: number
  last: number
}

/** In the order of the source, so that an inner one comes after the one around it. */
const conditionalsOf = perDocument(({ stretches }): Conditional[] => {
  const all: Conditional[] = []
  const open: Conditional[] = []
  for (const placed of stretches) {
    for (const { opens, at } of placed.stretch.conditionals) {
      const { file, line } = placeOf(placed, at)
      if (opens) {
        const conditional = { name: opens, file, first: line, last: Number.POSITIVE_INFINITY }
        all.push(conditional)
        open.push(conditional)
      } else {
        const closed = open.pop()
        if (closed?.file === file) closed.last = line
      }
    }
  }
  return all
})

/** Those that hold in one document and not in the other. */
function onlyIn(document: Document, other: Document): Conditional[] {
  const keyOf = ({ file, first }: Conditional): string => `${file}:${first}`
  const shared = new Set(conditionalsOf(other).map(keyOf))
  return conditionalsOf(document).filter((conditional) => !shared.has(keyOf(conditional)))
}

const holds = ({ file, first, last }: Conditional, place: Line): boolean =>
  place.file === file && place.line >= first && place.line <= last

const describe = ({ name, file, first }: Conditional, from: string): string =>
  `the @${name} at line ${first}${file === from ? '' : ` of ${file}`}`

/** Where a document declares the node, anchor or macro that a message misses. */
function declarationsOf(document: Document, error: Diagnostic): Line[] {
  const target = error.code === 'undefined-reference' ? document.targets.get(error.subject ?? '') : undefined
  return target ? [placeOf(target.placed, target.element.at)] : definitionsOf(document, error)
}

function causeOf(error: Diagnostic, failing: Document, passing: Document): string | undefined {
  const { file, range, includedFrom = [] } = error
  const own = onlyIn(failing, passing)
  for (const place of [{ file, line: range?.line ?? 0 }, ...includedFrom]) {
    const around = own.findLast((conditional) => holds(conditional, place))
    if (around) return `inside ${describe(around, file)}`
  }
  const declarations = declarationsOf(passing, error)
  const hiding = onlyIn(passing, failing).findLast((conditional) =>
    declarations.some((line) => holds(conditional, line)),
  )
  return hiding && `since it is defined inside ${describe(hiding, file)}`
}

export interface FormatMessages {
  readonly format: string
  readonly diagnostics: readonly Diagnostic[]
  /** It is asked for only if there is an error to explain. */
  document(): Document
}

// Finding a cause takes a look at the whole manual.
const MOST_CAUSES = 50

/** The messages of all formats, each once. An error that some formats lack names the others, and its conditional. */
export function mergeFormats(formats: readonly FormatMessages[]): Diagnostic[] {
  const keys = formats.map(({ diagnostics }) => new Set(diagnostics.map(messageKey)))
  let causes = 0
  return withoutRepeats(formats.flatMap(({ diagnostics }) => diagnostics)).map((diagnostic) => {
    if (diagnostic.severity !== 'error') return diagnostic
    const failing = formats.filter((_, position) => keys[position]?.has(messageKey(diagnostic)))
    const passing = formats.find((format) => !failing.includes(format))
    if (!passing || !failing[0]) return diagnostic
    const cause = causes++ < MOST_CAUSES ? causeOf(diagnostic, failing[0].document(), passing.document()) : undefined
    const names = failing.map(({ format }) => format).join(' and ')
    return { ...diagnostic, message: `${diagnostic.message} (only in ${names}${cause ? `, ${cause}` : ''})` }
  })
}
