/** The dates of `site.lastUpdated`. */
import { git } from '../files/git.ts'

/** Changes with any of the dates. */
export const headCommit = (folder: string): string | undefined =>
  git(folder, 'rev-parse', '--verify', '--quiet', 'HEAD')

export const isShallow = (folder: string): boolean => git(folder, 'rev-parse', '--is-shallow-repository') === 'true'

/** Gives the day of the last commit to a file, whose path is from `folder`. */
export function lastChanges(folder: string, isShallowClone: boolean): (path: string) => string | undefined {
  const dates = new Map<string, string | undefined>()
  const ask = (path: string): string | undefined => {
    const [date, parent] =
      git(folder, '--literal-pathspecs', 'log', '-1', '--format=%cs %P', '--', path)?.split(' ') ?? []
    // The first commit of a shallow clone seems to have changed every file.
    return parent || !isShallowClone ? date : undefined
  }
  return (path) => {
    if (!dates.has(path)) dates.set(path, ask(path))
    return dates.get(path)
  }
}
