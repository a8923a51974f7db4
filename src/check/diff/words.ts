/** Compares two texts, first by passage and then by word. */
import { align } from './align.ts'
import type { Hunk, Segment } from './report.ts'

// Scripts that are written without spaces are compared character by character.
const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]`
const TOKEN = new RegExp(String.raw`(?:(?!${UNSPACED})[\p{L}\p{M}\p{N}_-])+|[ \t]+|.`, 'gsu')

/** A change, without the space that both of its sides end in. */
function replacement(removed: string, added: string): Segment[] {
  const space = removed.endsWith(' ') && added.endsWith(' ') ? ' ' : ''
  const segments: Segment[] = [
    { kind: 'removed', text: removed.slice(0, removed.length - space.length) },
    { kind: 'added', text: added.slice(0, added.length - space.length) },
    { kind: 'same', text: space },
  ]
  return segments.filter(({ text }) => text !== '')
}

function compareWords(before: string, after: string): Hunk {
  const changes = align<string>(before.match(TOKEN) ?? [], after.match(TOKEN) ?? [])
  const segments: Segment[] = []
  let [removed, added] = ['', '']
  for (const [position, { kind, items }] of changes.entries()) {
    const text = items.join('')
    // A lone space between two changes would only chop them up.
    const isJoint = kind === 'same' && text === ' ' && position > 0 && position + 1 < changes.length
    if (kind !== 'same' || isJoint) {
      if (kind !== 'added') removed += text
      if (kind !== 'removed') added += text
      continue
    }
    segments.push(...replacement(removed, added))
    const space = segments.at(-1)?.kind === 'same' ? segments.pop()?.text : ''
    segments.push({ kind: 'same', text: space + text })
    removed = ''
    added = ''
  }
  return [...segments, ...replacement(removed, added)]
}

export function compareText(before: string[], after: string[]): Hunk[] {
  const hunks: Hunk[] = []
  let [removed, added]: [string[], string[]] = [[], []]
  const flush = (): void => {
    if (removed.length + added.length > 0) hunks.push(compareWords(removed.join('\n'), added.join('\n')))
    removed = []
    added = []
  }
  for (const { kind, items } of align(before, after)) {
    if (kind === 'same') flush()
    else for (const item of items) (kind === 'removed' ? removed : added).push(item)
  }
  flush()
  return hunks
}

/** Each command that came or went is a whole segment. */
export function compareCommands(before: string[], after: string[]): Hunk[] {
  const hunks: Segment[][] = [[]]
  for (const { kind, items } of align(before, after)) {
    if (kind === 'same') hunks.push([])
    else hunks.at(-1)?.push({ kind, text: items.join(' ') })
  }
  return hunks.filter(({ length }) => length > 0)
}

const CONTEXT = 40

/** A hunk with only a few of the unchanged words around each change. */
export function shortened(hunk: Hunk): Hunk {
  return hunk.map((segment, position) => {
    const { kind, text } = segment
    if (kind !== 'same' || text.length <= 2 * CONTEXT + 10) return segment
    const characters = [...text]
    const head =
      position === 0
        ? ''
        : `${characters
            .slice(0, CONTEXT)
            .join('')
            .replace(/\s\S*$/, '')} `
    const tail =
      position === hunk.length - 1
        ? ''
        : ` ${characters
            .slice(-CONTEXT)
            .join('')
            .replace(/^\S*\s/, '')}`
    return { kind, text: `${head}…${tail}` }
  })
}
