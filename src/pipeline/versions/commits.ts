import { UsageError } from '../errors.ts'
import { git, workTreeOf } from '../files/git.ts'

function adviceOn(root: string, revision: string): string {
  if (git(root, 'rev-parse', '--is-shallow-repository') === 'true')
    return "this is a shallow clone; run 'git fetch --unshallow --tags', or in GitHub's checkout action set 'fetch-depth: 0'"
  const remote = git(root, 'for-each-ref', '--count=1', '--format=%(refname:short)', `refs/remotes/*/${revision}`)
  return remote ? `did you mean '${remote}'?` : "if it is a tag or a branch elsewhere, run 'git fetch --tags'"
}

/** The commit of a version. It throws if the repository lacks that. */
export function commitOf(label: string, revision: string): string {
  const wish = `site.versions builds version ${label} from '${revision}'`
  const root = workTreeOf('.')
  if (root === undefined) throw new UsageError(`${wish}, but this folder is not in a git repository`)
  // Git would take it for an option.
  const commit = !revision.startsWith('-') && git(root, 'rev-parse', '--verify', '--quiet', `${revision}^{commit}`)
  if (commit && /^[0-9a-f]+$/.test(commit)) return commit
  if (git(root, 'rev-parse', '--git-dir') === undefined)
    throw new UsageError(`${wish}, but git cannot read this repository`, "'git status' may say why")
  throw new UsageError(`${wish}, but the repository has no such revision`, adviceOn(root, revision))
}
