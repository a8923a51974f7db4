import { relative, resolve } from 'node:path'
import { workTreeOf } from './git.ts'
import { isInside, realPath, withSlashes } from './paths.ts'

/** GitHub's checkout has no `.git` where git is not installed. */
function repositoryRoot(): string {
  const workspace = process.env.GITHUB_WORKSPACE && realPath(process.env.GITHUB_WORKSPACE)
  return workTreeOf('.') ?? (workspace && isInside(workspace, '.') ? workspace : resolve('.'))
}

/** Names files as a forge does: from the repository's root, past symbolic links. One outside it gets its absolute path. */
export function repositoryPaths(): (path: string) => string {
  let root: string | undefined
  return (path) => {
    root ??= repositoryRoot()
    const inside = [realPath(path), resolve(path)].find((each) => root && isInside(root, each))
    return withSlashes(inside === undefined ? resolve(path) : relative(root, inside))
  }
}
