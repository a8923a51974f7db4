// A project that is a git repository.
import { execFileSync } from 'node:child_process'
import { mkdirSync, symlinkSync } from 'node:fs'
import { dirname } from 'node:path'
import { project } from '../project.js'

const SETTINGS = ['user.name=T', 'user.email=t@example.org', 'protocol.file.allow=always'].flatMap((each) => [
  '-c',
  each,
])

/** `links` maps the path of each symbolic link to its target. All is committed on the branch `main`. */
export function repository(files, links = {}) {
  const self = project(files)
  const git = (...args) => execFileSync('git', [...SETTINGS, ...args], { cwd: self.folder, stdio: 'pipe' })
  const link = (path, target) => {
    mkdirSync(dirname(self.path(path)), { recursive: true })
    symlinkSync(target, self.path(path))
  }
  const commit = () => {
    git('add', '-A')
    git('commit', '-qm', 'Change')
  }
  for (const [path, target] of Object.entries(links)) link(path, target)
  git('init', '-qb', 'main')
  commit()
  return { ...self, git, link, commit }
}
