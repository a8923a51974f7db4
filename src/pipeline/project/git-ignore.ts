import { dirname, join, relative, resolve } from 'node:path'
import ignore, { type Ignore } from 'ignore'
import type { Host } from '../../syntax/host.ts'
import { workTreeOf } from '../files/git.ts'
import { shortPath, withSlashes } from '../files/paths.ts'

interface Rules {
  readonly folder: string
  readonly patterns: Ignore
}

function verdict({ folder, patterns }: Rules, path: string, isFolder: boolean): boolean | undefined {
  const way = withSlashes(relative(folder, path))
  if (way === '' || way.startsWith('../')) return undefined
  const { ignored, unignored } = patterns.test(isFolder ? `${way}/` : way)
  return ignored || unignored ? ignored : undefined
}

/** Makes a test of whether git ignores something below `root`. The root itself was asked for, so it never is. */
export function gitIgnoreTest(host: Host, root: string): (path: string, isFolder: boolean) => boolean {
  const start = resolve(root)
  const top = workTreeOf(start) ?? start
  const known = new Map<string, Rules[]>()
  const read = (folder: string, name: string): Rules[] => {
    const bytes = host.read(shortPath(join(folder, name)))
    const rules = bytes && { folder, patterns: ignore({ ignorecase: false }).add(new TextDecoder().decode(bytes)) }
    return rules && (start.length <= folder.length || !verdict(rules, start, true)) ? [rules] : []
  }
  // The innermost rules come first, since they win.
  const rulesIn = (folder: string): Rules[] => {
    let rules = known.get(folder)
    if (!rules) {
      const isTop = folder === top || dirname(folder) === folder
      rules = [...read(folder, '.gitignore'), ...(isTop ? read(folder, '.git/info/exclude') : rulesIn(dirname(folder)))]
      known.set(folder, rules)
    }
    return rules
  }
  return (path, isFolder) => {
    for (const rules of path === start ? [] : rulesIn(dirname(path))) {
      const ignored = verdict(rules, path, isFolder)
      if (ignored !== undefined) return ignored
    }
    return false
  }
}
