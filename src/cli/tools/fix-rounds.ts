/** Fixes until nothing is left to fix, and takes back the fixes of a manual that they would give a new message. */
import { findingsOf } from '../../check/checker.ts'
import type { Finding, Fix } from '../../check/lint.ts'
import { surplus } from '../../check/surplus.ts'
import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import { sourcesOf } from '../../document/sources.ts'
import type { Pass, Result } from './check.ts'
import type { Fixer } from './fixer.ts'

/** One fix can lead to another, as a menu's does to its nodes' pointers; but not without end. */
const MOST_ROUNDS = 10

const keyOf = ({ diagnostic: { file, message } }: Finding): string => `${file} ${message.replace(/\bline \d+/g, '')}`

/** Menus and pointers depend on each other, so they are the first to be left alone. */
type Spared = 'structure' | 'all'

function noteOn({ manual }: Result, spared: Spared, { diagnostic }: Finding): Diagnostic {
  const what = spared === 'all' ? 'this manual as it is' : 'the menus and pointers of this manual as they are'
  const message = `--fix leaves ${what}, since its fixes would bring a new message: ${diagnostic.message}`
  return {
    severity: 'note',
    code: 'withheld-fix',
    file: manual.path,
    message,
    hint: 'an editor offers them one by one',
  }
}

/** Returns the check of the manuals with their fixes, and a note for each manual that did not get them all. */
export async function fixAll(
  first: Pass,
  fixer: Fixer,
  check: () => Promise<Pass>,
): Promise<{ pass: Pass; notes: Diagnostic[] }> {
  const sparedFiles = new Map<string, Spared>()
  const sparedManuals = new Map<string, { spared: Spared; note: Diagnostic }>()
  const isAllowed = ({ edits, subject }: Fix): boolean => {
    const spared = sparedFiles.get(edits[0]?.source.path ?? '')
    return spared === undefined || (spared === 'structure' && subject === undefined)
  }
  for (;;) {
    let pass = first
    for (let round = 0; round < MOST_ROUNDS && fixer.round(pass.fixes().filter(isAllowed), pass.editions); round++)
      pass = await check()
    let isSettled = true
    for (const [position, result] of first.results.entries()) {
      const [fresh] = surplus(findingsOf(pass.results[position]?.editions ?? []), findingsOf(result.editions), keyOf)
      const earlier = sparedManuals.get(result.manual.path)?.spared
      if (!fresh || earlier === 'all') continue
      const spared = earlier ? 'all' : 'structure'
      sparedManuals.set(result.manual.path, { spared, note: noteOn(result, spared, fresh) })
      for (const path of result.editions.flatMap(({ document }) => [...sourcesOf(document).keys()]))
        if (sparedFiles.get(path) !== 'all') sparedFiles.set(path, spared)
      isSettled = false
    }
    if (isSettled) return { pass, notes: [...sparedManuals.values()].map(({ note }) => note) }
    fixer.discard()
  }
}
