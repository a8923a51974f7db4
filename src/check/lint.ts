/** Applies the rules to one edition of a manual, and joins their remarks to the build's own messages. */
import type { Code } from '../diagnostics/codes.ts'
import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import { OFF_BY_DEFAULT } from '../diagnostics/rule-codes.ts'
import type { Document } from '../document/document.ts'
import { isGap } from '../document/echoes.ts'
import { sourcesOf } from '../document/sources.ts'
import { perObject } from '../syntax/per-object.ts'
import { diagnose, type PlacedStretch, placeOf, type Stretch } from '../syntax/stretch.ts'
import type { Group, LocalRule, ManualRule, OtherManuals, PlacedRemark, Remedy } from './rule.ts'
import { nodesAfterBye } from './rules/bye.ts'
import { directoryEntries, missingDirentry } from './rules/direntry.ts'
import { doubledWords } from './rules/doubled-words.ts'
import { imagesWithoutText } from './rules/images.ts'
import { entriesAfterItems, repeatedEntries } from './rules/index-entries.ts'
import { unusedMacros } from './rules/macros.ts'
import { staleMenus } from './rules/menus.ts'
import { awkwardNames, referencesBetweenManuals } from './rules/names.ts'
import { stalePointers } from './rules/pointers.ts'
import { referenceStyle } from './rules/references.ts'
import { capitalsInSmallCaps, quotedTerms } from './rules/words.ts'
import { isSilenced } from './silence.ts'
import { type FileRange, inFile } from './source.ts'

const LOCAL_RULES: readonly LocalRule[] = [
  referenceStyle,
  doubledWords,
  capitalsInSmallCaps,
  quotedTerms,
  repeatedEntries,
  entriesAfterItems,
  imagesWithoutText,
]

/** A file that could not be included may hold whatever such a rule finds missing. */
const ifAllRead =
  (rule: ManualRule): ManualRule =>
  (document, others) =>
    document.diagnostics.some(isGap) ? [] : rule(document, others)

const MANUAL_RULES: readonly ManualRule[] = [
  referencesBetweenManuals,
  ifAllRead(staleMenus),
  ifAllRead(stalePointers),
  awkwardNames,
  ifAllRead(unusedMacros),
  nodesAfterBye,
  directoryEntries,
  ifAllRead(missingDirentry),
]

/** For a rule, the build's messages that may be about the same mistake. */
const ECHOES: Partial<Record<Code, readonly string[]>> = {
  'stale-menu': ['menu-structure', 'not-in-menu', 'undefined-reference'],
  'stale-pointer': ['menu-structure', 'undefined-reference'],
  'node-name': ['info-name'],
}

export interface FileEdit extends FileRange {
  readonly text: string
}

export interface Fix {
  readonly title: string
  /** All in one file. */
  readonly edits: readonly FileEdit[]
  /** See `Remedy`. */
  readonly subject: string | undefined
  readonly isGuess: boolean
}

export interface Finding {
  readonly diagnostic: Diagnostic
  readonly fixes: Fix[]
  readonly group?: Group | undefined
}

/** A manual as loaded for one format, with the messages of a build. */
export interface Loaded {
  readonly document: Document
  readonly diagnostics: readonly Diagnostic[]
}

export type Levels = Readonly<Partial<Record<Code, 'error' | 'warning' | 'off'>>>

const localRemarks = perObject((stretch: Stretch) => LOCAL_RULES.flatMap((rule) => [...rule(stretch)]))

/** Names a place in a file, whichever edition it is seen in. */
export function placeKey(placed: PlacedStretch, at: number): string {
  const { file, line } = placeOf(placed, at)
  return `${file}:${line}`
}

function placeFix(placed: PlacedStretch, { title, edits, subject, isGuess = false }: Remedy): Fix[] {
  const inFiles = edits.flatMap((edit) => {
    const range = inFile(placed, edit)
    // Offsets in a filled template are not those of its file.
    return range && !range.source.isFilled ? { ...range, text: edit.text } : []
  })
  if (inFiles.length < edits.length || new Set(inFiles.map(({ source }) => source)).size !== 1) return []
  return [{ title, edits: inFiles, subject: subject === undefined ? undefined : placeKey(placed, subject), isGuess }]
}

function describe({ placed, code, message, at, hint, length }: PlacedRemark): Diagnostic {
  const diagnostic = diagnose(placed, { code, message, at, hint })
  const { range } = diagnostic
  if (!range || length === undefined) return diagnostic
  return { ...diagnostic, range: { ...range, length: Math.min(length, range.lineText.length - range.column + 1) } }
}

function groupOf({ code, folds }: PlacedRemark, { file }: Diagnostic): Group | undefined {
  if (!folds) return undefined
  return folds.macro === undefined
    ? { key: `${code} ${file}`, where: 'in this file' }
    : { key: `${code} @${folds.macro}`, where: `from @${folds.macro}` }
}

/** Finds the first of the build's messages that is about the same mistake as a remark. */
function echoFinder(built: readonly Finding[]): (remark: PlacedRemark) => Finding | undefined {
  const positions = new Map<string, number>()
  for (const [position, { diagnostic }] of built.entries()) {
    const key = `${diagnostic.code} ${diagnostic.file}:${diagnostic.range?.line}`
    if (!positions.has(key)) positions.set(key, position)
  }
  return ({ code, echoes = [] }) => {
    let first = built.length
    for (const { placed, element } of built.length > 0 ? echoes : []) {
      for (const echo of ECHOES[code] ?? [])
        first = Math.min(first, positions.get(`${echo} ${placeKey(placed, element.at)}`) ?? first)
    }
    return built[first]
  }
}

export function lint({ document, diagnostics }: Loaded, levels: Levels, others: OtherManuals): Finding[] {
  const sources = sourcesOf(document)
  const isHeard = (diagnostic: Diagnostic): boolean => !isSilenced(diagnostic, sources.get(diagnostic.file))
  const built = diagnostics.map((diagnostic): Finding => ({ diagnostic, fixes: [] }))
  const echoOf = echoFinder(built)
  const added: Finding[] = []
  const remarks: PlacedRemark[] = [
    ...document.stretches.flatMap((placed) => localRemarks(placed.stretch).map((remark) => ({ ...remark, placed }))),
    ...MANUAL_RULES.flatMap((rule) => [...rule(document, others)]),
  ]
  for (const remark of remarks) {
    const level = levels[remark.code] ?? (remark.isSlight || OFF_BY_DEFAULT.has(remark.code) ? 'off' : undefined)
    if (level === 'off') continue
    const diagnostic = describe(remark)
    if (!isHeard(diagnostic)) continue
    const fixes = remark.fix ? placeFix(remark.placed, remark.fix) : []
    const echo = echoOf(remark)
    if (echo) echo.fixes.push(...fixes)
    else
      added.push({
        diagnostic: { ...diagnostic, severity: level ?? diagnostic.severity },
        fixes,
        group: groupOf(remark, diagnostic),
      })
  }
  // No comment makes a manual build, so none hides a build's error.
  return [...built.filter(({ diagnostic }) => diagnostic.severity === 'error' || isHeard(diagnostic)), ...added]
}
