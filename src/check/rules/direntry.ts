/** Rules about `@direntry`, which install-info copies into the menu of all installed manuals. */
import type { Document, Located } from '../../document/document.ts'
import { manualName } from '../../document/front-matter.ts'
import { baseName } from '../../syntax/host.ts'
import { literalText, plainText } from '../../syntax/plain-text.ts'
import type { Block, Menu, MenuEntry } from '../../syntax/tree.ts'
import type { OtherManuals, PlacedRemark, Remark } from '../rule.ts'

const isDirentry = (located: Located): located is Located<Menu> =>
  located.element.type === 'menu' && located.element.name === 'direntry'

const fileOf = ({ target }: MenuEntry): string => baseName(literalText(target.manual ?? [])).replace(/\.info$/, '')

function malformed(at: number, message: string, name: string): Remark {
  return { code: 'direntry-form', at, message, hint: `write it as '* Title: (${name}).  Description.'` }
}

/** The parser takes a line that is no entry for a comment, or for more of the description above it. */
function* strayLines(blocks: readonly Block[], name: string): Iterable<Remark> {
  for (const block of blocks) {
    if (block.type !== 'preformatted') continue
    let startsLine = false
    for (const [position, element] of block.children.entries()) {
      const text = plainText([element])
      const opensEntry = position === 0 && /^\*/.test(text)
      for (const { index } of element.type === 'text' ? text.matchAll(/^\*/gm) : []) {
        if (index > 0 || startsLine || opensEntry)
          yield malformed(element.at + index, 'this line of @direntry is not a menu entry', name)
      }
      startsLine = text.endsWith('\n')
    }
  }
}

function* checkForm(entry: MenuEntry, name: string): Iterable<Remark> {
  if (fileOf(entry) === '') yield malformed(entry.at, 'this entry of @direntry names no Info file in parentheses', name)
  else if (!entry.label) yield malformed(entry.at, 'this entry of @direntry has no title', name)
  else if (entry.punctuation.after === '')
    yield malformed(entry.at, "this entry of @direntry has no period after its file's or node's name", name)
  yield* strayLines(entry.children, name)
}

export function* directoryEntries(document: Document, others: OtherManuals): Iterable<PlacedRemark> {
  const name = manualName(document)
  const menus = document.landmarks.filter(isDirentry)
  const entries = menus.flatMap(({ element }) => element.children.filter((child) => child.type === 'menuEntry'))
  const manualNamed = (file: string): Document | undefined => {
    const [first] = others.named(file, document)
    return first
  }
  const isOwn = (file: string): boolean => file === name || manualNamed(file)?.path === document.path
  // Beside its own entry, a manual may list its companions.
  const listsItself = entries.some((entry) => isOwn(fileOf(entry)))
  for (const { element: menu, placed } of menus) {
    const remarks = menu.children.flatMap((child): Remark[] => {
      if (child.type !== 'menuEntry') return [...strayLines([child], name)]
      const file = fileOf(child)
      if (file === '' || isOwn(file) || (listsItself && manualNamed(file))) return [...checkForm(child, name)]
      const message = `this entry leads to the Info file '${file}', but this manual's is '${name}'`
      return [{ code: 'direntry-file', at: child.at, message, hint: `write (${name})` }, ...checkForm(child, name)]
    })
    if (remarks.length === 0 && !menu.children.some(({ type }) => type === 'menuEntry'))
      remarks.push(malformed(menu.at, 'this @direntry has no entry', name))
    for (const remark of remarks) yield { ...remark, placed }
  }
}

export function* missingDirentry(document: Document): Iterable<PlacedRemark> {
  const top = document.targets.get('Top')
  if (!top || document.landmarks.some(isDirentry)) return
  yield {
    code: 'missing-direntry',
    placed: top.placed,
    at: top.element.at,
    message: 'this manual has no @direntry, so the directory of Info will not list it',
    hint: `before this line, add @dircategory and a @direntry block with '* Title: (${manualName(document)}).  Description.'`,
  }
}
