// The cost of a site with ten times the manuals, languages or versions.
import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { growth, measure, OUT, printTable, SCRATCH, sideBySide, TEXI, times } from './measure.js'

const LANGUAGES = 'en de es fr it nl pl pt ru ja zh ko sv da fi cs hu tr uk ca'.split(' ')
const NODES = 100

/** Each node has a definition and an index entry, and refers to the first manual. */
function manual(name, language, edition) {
  const node = (n) => `@node N${n}\n@${n % 10 ? 'section' : 'chapter'} Title ${n}\n@cindex topic ${n}
@defun ${name}-${n} cup\nPours cup ${n} in edition ${edition}; @pxref{N${n >> 1},,,m0}.\n@end defun\n\n`
  return `@setfilename ${name}.info\n@documentlanguage ${language}\n@node Top\n@top ${name}\n\n${times(NODES, node)}@bye\n`
}

function project({ manuals = 1, languages = 1, versions = 0 }) {
  const folder = mkdtempSync(join(SCRATCH, 'site-'))
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=A', '-c', 'user.email=a@example.org', ...args], { cwd: folder })
  const write = (edition) => {
    for (const language of LANGUAGES.slice(0, languages)) {
      mkdirSync(join(folder, language), { recursive: true })
      for (let n = 0; n < manuals; n++)
        writeFileSync(join(folder, language, `m${n}.texi`), manual(`m${n}`, language, edition))
    }
  }
  const tags = Array.from({ length: versions }, (_, n) => `v${n}`)
  git('init', '-q')
  for (const tag of tags) {
    write(tag)
    git('add', '.')
    git('commit', '-qm', tag)
    git('tag', tag)
  }
  write('latest')
  const site = { versions: Object.fromEntries(tags.map((tag) => [tag, tag])) }
  writeFileSync(join(folder, 'texi.config.json'), JSON.stringify({ site }))
  return () => measure([...TEXI, 'build', '--no-cache', '-f', 'html', '-o', OUT], folder)
}

export default function sites() {
  const rows = Object.entries({ manuals: 5, languages: 2, versions: 2 }).map(([name, count]) =>
    growth(
      `${count} → ${10 * count} ${name}`,
      ...sideBySide(project({ [name]: count }), project({ [name]: 10 * count })),
    ),
  )
  printTable([`a site of manuals with ${NODES} nodes`, 'time', 'ratio', 'peak', 'ratio'], rows)
}
