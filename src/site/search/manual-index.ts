/** What a manual gives to its search index. */
import { manualFacts } from '../../backends/html/manual-facts.ts'
import { destinationOf, planOf } from '../../backends/html/questions.ts'
import { type Document, type DocumentNode, perDocument, type Unit } from '../../document/document.ts'
import { perObject } from '../../syntax/per-object.ts'
import type { Blocks } from '../../syntax/tree.ts'
import { siteLanguage } from '../frame.ts'
import { categoryOf } from '../manual/definitions.ts'
import { firstPage } from '../manual/page-tree.ts'
import { codeText, paragraphsText, proseText } from '../prose.ts'
import type { Site } from '../site.ts'
import { originalName } from '../translations.ts'
import type { NodeData, PassageData } from './data.ts'
import { divide, indexFiles, type LoadedStemmer } from './index-files.ts'
import { type IndexedNode, Indexer } from './indexer.ts'
import { signatureOf } from './names.ts'
import { textOfUnit } from './passages.ts'
import { NO_STEMMER } from './terms.ts'

const titleText = perObject(proseText)
const descriptionText = perObject((blocks: Blocks): string => paragraphsText(blocks))

function titleOf(node: DocumentNode | undefined): string {
  const title = (node?.section?.element ?? node?.heading)?.children
  return (title && titleText(title)) || codeText(node?.element.name.children ?? [])
}

/** What the rest of the manual says about each node, in menus and around references. */
function saidOfNodes({ landmarks, targets }: Document) {
  const descriptions = new Map<Unit, string>()
  const mentions = new Map<Unit, string[]>()
  for (const { element, unit: from } of landmarks) {
    if (element.type === 'reference' && element.manual.length === 0) {
      const unit = targets.get(element.target.key)?.unit
      if (!unit || unit === from) continue
      const others = mentions.get(unit) ?? []
      others.push(textOfUnit(from).mentions.get(element) ?? '')
      mentions.set(unit, others)
    } else if (element.type === 'menu') {
      for (const entry of element.children) {
        if (entry.type !== 'menuEntry' || entry.target.manual) continue
        const unit = targets.get(entry.target.key)?.unit
        const description = descriptionText(entry.children)
        if (unit && description) descriptions.set(unit, description)
      }
    }
  }
  return { descriptions, mentions }
}

function searchNodes(document: Document): IndexedNode[] {
  const { descriptions, mentions } = saidOfNodes(document)
  return [...document.units.values()].map((unit) => {
    const { node } = unit
    const title = titleOf(node)
    const name = codeText(node?.element.name.children ?? [])
    const description = descriptions.get(unit) ?? (node?.description ? descriptionText(node.description) : '')
    const parent = node?.up && node.up.key !== 'Top' && !node.up.manual ? document.units.get(node.up.key) : undefined
    return {
      title,
      passages: textOfUnit(unit).passages,
      descriptions: [title.includes(name) ? '' : name, description],
      parent: titleOf(parent?.node),
      mentions: mentions.get(unit) ?? [],
    }
  })
}

function nodeData(document: Document, unit: Unit): NodeData {
  const { addresses } = planOf(document)
  const destination = unit.node && destinationOf(document, unit.key)
  const passages = textOfUnit(unit).passages.map(({ kind, landmark, name, text, line }): PassageData => {
    const id = (landmark && addresses.get(landmark)?.id) ?? ''
    return line ? [kind, id, name, text, categoryOf(line, unit), signatureOf(line)] : [kind, id, name, text]
  })
  return {
    file: destination?.file ?? firstPage(document),
    id: !destination || destination.startsPage ? '' : destination.id,
    title: titleOf(unit.node ?? document.units.get('Top')?.node),
    passages,
  }
}

function sourceLength({ stretches }: Document): number {
  let length = 0
  for (const { stretch } of stretches)
    for (const step of stretch.steps) if (step.kind === 'text') length += step.text.length
  return length
}

/** The files of a manual's index, by path. Keep the function that this returns: it reuses the work for earlier versions. */
export function manualIndex(site: Site, name: string): (document: Document) => ReadonlyMap<string, () => string> {
  // A translation that declares no language has it in its name, as `kettle.de` does.
  const original = originalName(name)
  const named = original === undefined ? undefined : site.stemmer(name.slice(original.length + 1))
  const stemmerOf = (document: Document): LoadedStemmer | undefined => {
    const { language } = manualFacts(document)
    return language ? site.stemmer(language) : (named ?? site.stemmer(siteLanguage(site)))
  }
  const indexerOf = perObject((stemmer: LoadedStemmer | typeof NO_STEMMER) => new Indexer(stemmer))
  const divisionOf = perDocument((document) => divide(document.units.size, sourceLength(document)))
  const nodesOf = perDocument(searchNodes)
  const unitsOf = perDocument(({ units }) => [...units.values()])
  const indexOf = perDocument((document) =>
    indexerOf(stemmerOf(document) ?? NO_STEMMER).index(nodesOf(document), divisionOf(document).shards),
  )
  return perDocument((document) =>
    indexFiles({
      division: divisionOf(document),
      stemmer: stemmerOf(document),
      nodes: () => nodesOf(document),
      index: () => indexOf(document),
      data: (start, end) =>
        unitsOf(document)
          .slice(start, end)
          .map((unit) => nodeData(document, unit)),
    }),
  )
}
