import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import { findFile } from '../syntax/host.ts'
import { type ParseOptions, parse } from '../syntax/parse.ts'
import { diagnose } from '../syntax/stretch.ts'
import type { IndexEntry } from '../syntax/tree.ts'
import type { Document, Files, Located, Paging, Unit } from './document.ts'
import { gatherFrontMatter } from './front-matter.ts'
import { declareIndices } from './indices.ts'
import { buildOutline, numberFloats } from './outline.ts'
import { linkNodes } from './pointers.ts'
import { reportInto } from './report.ts'
import { divideIntoUnits } from './units.ts'
import { checkReferences } from './validate.ts'

export interface LoadOptions extends ParseOptions {
  /** Check that references name something. The default is true. */
  readonly validate?: boolean
  readonly paging?: Paging
}

/** Gives a node what the commands inside it say about it. */
function describeNode({ element, unit: { node, blocks } }: Located): void {
  if (!node) return
  if (element.type === 'menu' && element.name === 'menu') node.menus.push(element)
  else if (element.type === 'region' && element.name === 'nodedescriptionblock') node.description ??= element.children
  else if (element.type === 'metadata' && element.name === 'xrefname') node.label ??= element.children
  else if (element.type === 'metadata' && element.name === 'nodedescription') {
    node.description = [
      { type: 'paragraph', at: element.at, indent: undefined, leading: '', children: element.children },
    ]
  } else if (element.type === 'heading' && !node.section) {
    const silent = ['node', 'blank', 'anchor', 'indexEntry', 'setting', 'metadata', 'insertion', 'pagination']
    if (blocks.find(({ type }) => !silent.includes(type)) === element) node.heading = element
  }
}

function filesOn({ host, searchPath }: ParseOptions): Files {
  return {
    exists: (name) => findFile(host, searchPath, name) !== undefined,
    read(name) {
      const path = findFile(host, searchPath, name)
      return path === undefined ? undefined : host.read(path)
    },
  }
}

/** Parses a manual for one format, and works out what it means. */
export function loadDocument(path: string, bytes: Uint8Array, options: LoadOptions): Document {
  const stretches = parse(path, bytes, options)
  const diagnostics: Diagnostic[] = stretches.flatMap((placed) =>
    placed.stretch.problems.map((problem) => diagnose(placed, problem)),
  )
  const report = reportInto(diagnostics)
  const { units, targets, landmarks } = divideIntoUnits(stretches, report)
  const { sections, outline } = buildOutline(landmarks, report)
  const indexEntries = new Map<IndexEntry, Unit>()
  for (const located of landmarks) {
    if (located.element.type === 'indexEntry') indexEntries.set(located.element, located.unit)
    else describeNode(located)
  }
  linkNodes(units, targets, outline)
  const document: Document = {
    path,
    files: filesOn(options),
    paging: options.paging ?? {},
    stretches,
    units,
    sections,
    outline,
    targets,
    indices: declareIndices(landmarks),
    indexEntries,
    floatNumbers: numberFloats(landmarks, sections),
    landmarks,
    front: gatherFrontMatter(landmarks),
    diagnostics,
  }
  if (options.validate !== false && !document.front.declared.novalidate) checkReferences(document, report)
  return document
}
