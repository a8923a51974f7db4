import { hasErrors } from '../diagnostics/diagnostic.ts'
import { findFile, findRefusal } from '../syntax/host.ts'
import type { ParseOptions } from '../syntax/parse.ts'
import { diagnose, type PlacedStretch } from '../syntax/stretch.ts'
import type { IndexEntry } from '../syntax/tree.ts'
import { checkMenus } from './check-menus.ts'
import { checkPlaces } from './check-places.ts'
import type { Document, Files, Located, Paging, Unit } from './document.ts'
import { isGap, withoutEchoes } from './echoes.ts'
import { gatherFrontMatter } from './front-matter.ts'
import { withImpliedNodes } from './implied-nodes.ts'
import { declareIndices } from './indices.ts'
import { buildOutline, numberFloats } from './outline.ts'
import { linkNodes } from './pointers.ts'
import { type Report, reportInto, underPolicy } from './report.ts'
import { divideIntoUnits } from './units.ts'
import { checkReferences } from './validate.ts'

/** Parses a source that is not Texinfo. */
export type SourceReader = (path: string, bytes: Uint8Array, options: ParseOptions) => PlacedStretch[]

export interface LoadOptions extends ParseOptions {
  readonly reader?: SourceReader | undefined
  /** Check that references name something. The default is true. */
  readonly validate?: boolean
  /** The keys of nodes that the manual has, though not in this format. A reference to one is plain text. */
  readonly nodesLeftOut?: ReadonlySet<string>
  readonly paging?: Paging
  /** The default is true. */
  readonly numberSections?: boolean
  /** A manual without nodes gets one for each chapter and section. */
  readonly impliesNodes?: boolean
}

/** Gives a node what the commands inside it say about it. */
function describeNode({ element, unit: { node } }: Located): void {
  if (!node) return
  if (element.type === 'menu' && element.name === 'menu' && !element.nested) node.menus.push(element)
  else if (element.type === 'region' && element.name === 'nodedescriptionblock') node.description ??= element.children
  else if (element.type === 'metadata' && element.name === 'xrefname' && element.children.length > 0)
    node.label ??= element.children
  else if (element.type === 'metadata' && element.name === 'nodedescription') {
    node.description ??= [
      { type: 'paragraph', at: element.at, indent: undefined, leading: '', children: element.children },
    ]
  }
}

const SILENT: ReadonlySet<string> = new Set([
  'node',
  'blank',
  'anchor',
  'indexEntry',
  'setting',
  'metadata',
  'insertion',
  'pagination',
])

/** A heading stands for its node if nothing that shows comes before it. */
function findHeading({ node, blocks }: Unit): void {
  const first = blocks.find(({ type }) => !SILENT.has(type))
  if (node && first?.type === 'heading') node.heading = first
}

function filesOn({ host, searchPath }: ParseOptions): Files {
  return {
    exists: (name) => findFile(host, searchPath, name) !== undefined,
    find: (name) => findFile(host, searchPath, name),
    refusal: (name) => findRefusal(host, searchPath, name),
    read(name) {
      const path = findFile(host, searchPath, name)
      return path === undefined ? undefined : host.read(path)
    },
  }
}

function isEmpty({ stretches, landmarks, diagnostics }: Document): boolean {
  if (landmarks.length + diagnostics.length > 0) return false
  return stretches.every(({ stretch }) => stretch.children.every(({ type }) => type === 'blank'))
}

function validate(document: Document, options: LoadOptions, report: Report): void {
  const {
    diagnostics,
    policy,
    stretches: [placed],
  } = document
  const has = (...codes: string[]): boolean => diagnostics.some(({ code }) => codes.includes(code))
  if (placed && isEmpty(document)) {
    const hint = 'if it is one long line, its line ends were lost'
    return report({ placed, element: { at: 0 } }, 'not-texinfo', 'this file has no text and no nodes', hint)
  }
  checkPlaces(document, options.formats.includes('info'), report)
  // With a part of the manual unread, each name that it declares would seem to be a mistake of its own.
  if (has('limit-exceeded', 'not-texinfo') || (policy.reportsCauses && has('missing-file', 'outside-project'))) return
  const checksNames = options.validate !== false && !document.front.declared.novalidate
  // Only Info is read through its menus, but an author who keeps menus wants to hear of them in any format.
  const isInfo = options.formats.includes('info') && !options.formats.includes('plaintext')
  // A book has no menus or pointers, and they may name nodes that it leaves out.
  const isBook = options.fallbacks === 'print'
  const menusMatter =
    isInfo || (!isBook && policy.addsWarnings && Boolean(document.units.get('Top')?.node?.menus.length))
  if (checksNames) checkReferences(document, { menusMatter, isBook, nodesLeftOut: options.nodesLeftOut }, report)
  if (menusMatter && !(policy.reportsCauses && hasErrors(diagnostics))) checkMenus(document, checksNames, report)
}

/** Works out what some stretches mean, whether they come from the parser or from a plugin. */
export function resolveDocument(path: string, parsed: readonly PlacedStretch[], options: LoadOptions): Document {
  const stretches = options.impliesNodes ? withImpliedNodes(parsed) : parsed
  const { policy } = options
  const found = stretches.flatMap((placed) => placed.stretch.problems.map((problem) => diagnose(placed, problem)))
  const diagnostics = (policy.reportsCauses ? withoutEchoes(found) : found).map((each) => underPolicy(each, policy))
  const report = reportInto(diagnostics, policy)
  const { units, targets, landmarks } = divideIntoUnits(stretches, report)
  const indexEntries = new Map<IndexEntry, Unit>()
  // Most landmarks are index entries and references, which say nothing of how the manual is put together.
  const structural: Located[] = []
  for (const located of landmarks) {
    const { element, unit } = located
    if (element.type === 'indexEntry') indexEntries.set(element, unit)
    else if (element.type !== 'reference') structural.push(located)
  }
  // A level that seems skipped may be in a file that could not be included.
  const lacksSections = policy.reportsCauses && diagnostics.some(isGap)
  const { sections, outline } = buildOutline(structural, lacksSections ? () => {} : report)
  for (const located of structural) describeNode(located)
  for (const unit of units.values()) findHeading(unit)
  linkNodes(units, targets, outline)
  const document: Document = {
    path,
    files: filesOn(options),
    paging: options.paging ?? {},
    numbersSections: options.numberSections ?? true,
    policy,
    lenient: policy.forgivesMistakes,
    stretches,
    units,
    sections,
    outline,
    targets,
    indices: declareIndices(structural, report),
    indexEntries,
    floatNumbers: numberFloats(structural, sections),
    landmarks,
    front: gatherFrontMatter(structural),
    diagnostics,
  }
  // Floats keep the numbers of their chapters even so.
  if (!document.numbersSections) for (const section of sections.values()) section.number = ''
  // The parts of man pages have no nodes around them to be checked against.
  if (!options.formats.includes('man')) validate(document, options, report)
  return document
}
