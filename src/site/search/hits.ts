/** Chooses what to show of a node that was found: the best of its passages, and the best words of their text. */
import { firstSentence } from '../prose.ts'
import type { NodeData, PassageData, PassageKind, SearchableManual } from './data.ts'
import { COMPLETION } from './matches.ts'
import type { ManualMatches } from './rank.ts'
import { nameTerm } from './terms.ts'
import { fold, scanWords, type WordKind } from './words.ts'

export type Range = readonly [start: number, end: number]

export interface MarkedText {
  readonly text: string
  /** Where the words of the query are, in order and apart. */
  readonly marks: readonly Range[]
}

export interface Hit {
  readonly manual: SearchableManual
  /** From the site's root. */
  readonly href: string
  readonly kind: PassageKind
  /** For a definition, its signature. */
  readonly title: MarkedText
  /** That of a definition, such as "Function". */
  readonly category: string | undefined
  readonly excerpt: MarkedText
  /** The title of its node, unless that is its own. */
  readonly place: string
  /** The words of the node that matched, folded. They are marked on the page. */
  readonly words: readonly string[]
}

interface Found {
  readonly start: number
  readonly end: number
  /** Which word of the query it is, and what that is worth. */
  readonly word: number
  readonly worth: number
}

const EXCERPT_LENGTH = 200
const LEAD_IN = 40
/** How far apart words may be, in characters, to count as one statement. */
const NEAR = 140
const MOST_MARKED_WORDS = 12
const MOST_DEFINITIONS = 5
const KIND_WEIGHTS = { definition: 1.2, term: 1.1, heading: 1, entry: 1, text: 0 }

function worthOf(found: readonly Found[]): number {
  const best = new Map<number, number>()
  for (const { word, worth } of found) best.set(word, Math.max(worth, best.get(word) ?? 0))
  return [...best.values()].reduce((sum, worth) => sum + worth, 0)
}

function rangesOf(found: readonly Found[], start: number, end: number, shift: number): Range[] {
  const ranges: [number, number][] = []
  for (const each of found.filter((one) => one.start >= start && one.end <= end)) {
    const last = ranges.at(-1)
    if (last && each.start + shift <= last[1]) last[1] = Math.max(last[1], each.end + shift)
    else ranges.push([each.start + shift, each.end + shift])
  }
  return ranges
}

/** The start and the worth of the part of a text that has most of the query. */
function densest(found: readonly Found[]): { start: number; worth: number } {
  let best = { start: 0, worth: 0 }
  for (let first = 0, next = 0; first < found.length; first++) {
    const start = found[first]?.start ?? 0
    while (next < found.length && (found[next]?.start ?? 0) < start + NEAR) next++
    const worth = worthOf(found.slice(first, next))
    if (worth > best.worth) best = { start, worth }
  }
  return best
}

function excerptOf(text: string, found: readonly Found[]): MarkedText {
  const { start: focus } = densest(found)
  const rough = focus < 2 * LEAD_IN ? 0 : focus - LEAD_IN
  const space = text.indexOf(' ', rough)
  const start = rough > 0 && space >= 0 && space < focus ? space + 1 : rough
  const end = start + EXCERPT_LENGTH
  const before = start > 0 ? '…' : ''
  return {
    text: `${before}${text.slice(start, end)}${end < text.length ? '…' : ''}`,
    marks: rangesOf(found, start, end, before.length - start),
  }
}

/** Several names may share the text that follows the last of them. */
function textAt(passages: readonly PassageData[], position: number): string {
  const [kind, , , text = ''] = passages[position] ?? []
  if (text || (kind !== 'definition' && kind !== 'term')) return text
  let last = position
  while (!passages[last]?.[3] && passages[last + 1]?.[0] === kind) last++
  return passages[last]?.[3] ?? ''
}

/** Makes the hits of one query in one manual. */
export class HitMaker {
  /** For each word as it is written, the words of the query that it matches. */
  private readonly known = new Map<string, readonly (readonly [word: number, worth: number])[]>()

  constructor(
    private readonly matches: ManualMatches,
    private readonly shares: readonly number[],
    private readonly query: string,
  ) {}

  /** One hit, unless the query is a single name: then also the node's other definitions that have it. */
  hitsOf(node: NodeData): Hit[] {
    const inTitle = this.nameWorth(node.title)
    const ranked = node.passages
      .map((passage, position) => {
        const [kind, , name] = passage
        const text = textAt(node.passages, position)
        const inText = this.find(text)
        const inName = kind === 'text' ? 0 : KIND_WEIGHTS[kind] * this.nameWorth(name)
        const both = worthOf([...(kind === 'text' ? [] : this.find(name)), ...inText])
        return { passage, text, inText, inName, worth: inName + (densest(inText).worth + both) / 4 }
      })
      .sort((one, other) => other.worth - one.worth)
    const words = ranked.flatMap(({ text, inText }) => this.wordsAt(text, inText))
    const [best] = ranked
    const hit = (passage: PassageData, excerpt: MarkedText): Hit => this.hit(node, passage, excerpt, words)
    const bestText = ranked.find(({ inText }) => inText.length > 0) ?? ranked.find(({ text }) => text)
    const excerpt = excerptOf(bestText?.text ?? '', bestText?.inText ?? [])
    if (!best || (best.inName <= inTitle && best.worth < 2 * inTitle))
      return [hit(['heading', node.id, node.title, ''], excerpt)]
    const others = this.query.includes(' ') ? [] : ranked.slice(1)
    const definitions = others.filter(
      ({ passage: [kind, , name] }) => kind === 'definition' && fold(name).includes(fold(this.query)),
    )
    return [best, ...definitions.slice(0, MOST_DEFINITIONS - 1)].map(({ passage, text, inText, inName }) => {
      if (passage[0] === 'definition' && inName >= densest(inText).worth)
        return hit(passage, this.marked(firstSentence(text)))
      return hit(passage, text ? excerptOf(text, inText) : excerpt)
    })
  }

  private hit(node: NodeData, passage: PassageData, excerpt: MarkedText, inTexts: readonly string[]): Hit {
    const [kind, id, name, , category, signature] = passage
    const { manual } = this.matches.index
    const title = name || node.title
    // A term has no id of its own, but an index entry for it is likely to be near.
    const needsEntry = kind === 'term' && !id.startsWith('index-')
    const entry = needsEntry ? node.passages.find((other) => other[0] === 'entry' && other[2] === name) : undefined
    const fragment = entry?.[1] || id || node.id
    const isSought = kind !== 'heading' && !/^[\p{L} ]+$/u.test(name) && fold(name) === fold(this.query)
    // The parts of a name that was found whole would only clutter its page.
    const words = new Set(isSought ? [fold(name)] : [...this.wordsAt(name, this.find(name)), ...inTexts])
    return {
      manual,
      href: `${manual.folder}${node.file}${fragment && `#${fragment}`}`,
      kind,
      title: this.marked(signature ?? title),
      category,
      excerpt,
      place: title === node.title ? '' : node.title,
      words: [...words].slice(0, MOST_MARKED_WORDS),
    }
  }

  private wordsAt(text: string, found: readonly Found[]): string[] {
    return rangesOf(found, 0, text.length, 0).map(([start, end]) => fold(text.slice(start, end)))
  }

  private marked(text: string): MarkedText {
    return { text, marks: rangesOf(this.find(text), 0, text.length, 0) }
  }

  /** More for a name that has little besides the query, and most for the very name. */
  private nameWorth(name: string): number {
    if (fold(name) === fold(this.query)) return name === this.query ? 10.5 : 10
    const found = this.find(name)
    const covered = rangesOf(found, 0, name.length, 0).reduce((sum, [start, end]) => sum + end - start, 0)
    return worthOf(found) * (0.7 + (0.3 * covered) / (name.length || 1))
  }

  /** In order. Where the whole query stands as it was typed, that is found as one. */
  private find(text: string): Found[] {
    const found: Found[] = []
    scanWords(text, {
      add: (_, start, end, kind) => {
        const isCharacter = kind === 'pair' && this.query.length === 1
        for (const [word, worth] of this.meaningsOf(text.slice(start, end), kind))
          found.push({ start, end: isCharacter ? start + 1 : end, word, worth })
      },
    })
    const folded = fold(text)
    for (const [word, { terms }] of this.matches.words.entries()) {
      const name = [...terms.keys()].find((term) => term.startsWith(nameTerm('')))?.slice(1)
      if (name === undefined) continue
      for (let start = folded.indexOf(fold(name)); start >= 0; start = folded.indexOf(fold(name), start + name.length))
        found.push({ start, end: start + name.length, word, worth: this.shares[word] ?? 0 })
    }
    return found.sort((one, other) => one.start - other.start)
  }

  private meaningsOf(written: string, kind: WordKind): readonly (readonly [word: number, worth: number])[] {
    const known = this.known.get(written)
    if (known) return known
    const { index, words } = this.matches
    const term = index.analyzer.termOf(written)
    const hasOthers = words.some(({ isStopWord, nodes }) => !isStopWord && nodes.size > 0)
    const meanings = words.flatMap(({ terms, isStopWord }, word): [number, number][] => {
      const weight = isStopWord && hasOthers ? undefined : terms.get(term)
      // Of a compound that only starts with a word, that part alone is marked.
      return weight && (kind !== 'compound' || weight >= COMPLETION) ? [[word, weight * (this.shares[word] ?? 0)]] : []
    })
    this.known.set(written, meanings)
    return meanings
  }
}
