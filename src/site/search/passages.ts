import type { Unit } from '../../document/document.ts'
import type { Block, Blocks, Definition, DefinitionLine, Inlines, Landmark, TableEntry } from '../../syntax/tree.ts'
import { blocksInside } from '../manual/definitions.ts'
import { codeText, oneLine, proseText } from '../prose.ts'
import type { PassageKind } from './data.ts'
import type { Passage } from './indexer.ts'
import { mentionAt } from './mentions.ts'

export interface UnitPassage extends Passage {
  /** The place that a result opens. Without one, that is the node. */
  readonly landmark: Landmark | undefined
  readonly line: DefinitionLine | undefined
  text: string
}

/** Divides the text of a node at its headings, definitions and the terms of its tables. */
class Passages {
  readonly all: UnitPassage[] = []
  /** The index entries that only repeat a definition or a term. */
  readonly repeated = new Set<Landmark>()
  readonly mentions = new Map<Landmark, string>()
  /** The text of the last passage. Joined at once, it is a flat string, which is much quicker to scan. */
  private pieces: string[] = []
  private current: UnitPassage | undefined
  /** The passage under whose name the text goes on after a definition or a table. */
  private outer: UnitPassage | undefined

  constructor(private readonly unit: Unit) {}

  addBlocks(blocks: Blocks): void {
    for (const block of blocks) this.addBlock(block)
  }

  start(kind: PassageKind, landmark: Landmark | undefined, name: string, line?: DefinitionLine): UnitPassage {
    this.endText()
    this.current = { kind, landmark, name, line, text: '' }
    this.all.push(this.current)
    return this.current
  }

  endText(): void {
    const last = this.all.at(-1)
    if (!last || this.pieces.length === 0) return
    last.text = this.pieces.join(' ')
    this.pieces = []
  }

  private addBlock(block: Block): void {
    if (block.type === 'paragraph' || block.type === 'line') this.addProse(block.children)
    else if (block.type === 'preformatted') this.addText(codeText(block.children))
    else if (block.type === 'verbatim') this.addText(oneLine(block.value))
    else if (block.type === 'section' || block.type === 'heading') {
      const { section, heading } = this.unit.node ?? {}
      // The node's own title is indexed with the node.
      if (block === (section?.element ?? heading)) this.outer = this.start('text', block, '')
      else this.outer = this.start('heading', block, proseText(block.children))
    } else if (block.type === 'definition') this.addDefinition(block)
    else if (block.type === 'table') {
      this.addBlocks(block.preface)
      for (const entry of block.children) this.addTableEntry(entry)
    } else if (block.type !== 'blank') this.addBlocks(blocksInside(block))
  }

  private addText(text: string): void {
    if (!text) return
    this.current ??= this.start('text', this.outer?.landmark, this.outer?.name ?? '')
    this.pieces.push(text)
  }

  private addProse(inlines: Inlines): void {
    this.addText(proseText(inlines))
    for (let position = 0; position < inlines.length; position++) {
      const inline = inlines[position]
      if (inline?.type === 'footnote') this.addBlocks(inline.children)
      else if (inline?.type === 'reference') this.mentions.set(inline, mentionAt(inlines, position))
    }
  }

  /** The blocks that describe the names before them. */
  private addDescription(blocks: Blocks): void {
    const { outer } = this
    this.outer = this.current ?? outer
    this.addBlocks(blocks)
    this.outer = outer
    this.current = undefined
  }

  private addDefinition(definition: Definition): void {
    for (const line of definition.children) {
      if (line.type !== 'definitionLine') continue
      this.start('definition', line.entry ?? this.outer?.landmark, codeText(line.defined), line)
      if (line.entry) this.repeated.add(line.entry)
    }
    this.addDescription(blocksInside(definition))
  }

  private addTableEntry({ terms, children }: TableEntry): void {
    const ownEntry = terms
      .flatMap(({ preface, following }) => [...preface, ...following])
      .find((block) => block.type === 'indexEntry')
    for (const { entry, children: name } of terms) {
      this.start('term', entry ?? ownEntry ?? this.outer?.landmark, proseText(name))
      if (entry) this.repeated.add(entry)
    }
    this.addDescription(children)
  }
}

export interface UnitText {
  readonly passages: readonly UnitPassage[]
  /** The words around each of its references. */
  readonly mentions: ReadonlyMap<Landmark, string>
}

const known = new WeakMap<Blocks, UnitText>()

/** The result is the same object as long as the node's source is the same. */
export function textOfUnit(unit: Unit): UnitText {
  const kept = known.get(unit.blocks)
  if (kept) return kept
  const passages = new Passages(unit)
  passages.addBlocks(unit.blocks)
  passages.endText()
  for (const landmark of unit.landmarks) {
    if (landmark.type !== 'indexEntry' || landmark.region || passages.repeated.has(landmark)) continue
    // As typed, which is how a reader will type `--no-split`.
    passages.start('entry', landmark, landmark.terms.map(({ children }) => codeText(children)).join(', '))
  }
  const all = passages.all.filter(({ kind, name, text }) => text || (name && kind !== 'text'))
  const found = { passages: all, mentions: passages.mentions }
  known.set(unit.blocks, found)
  return found
}
