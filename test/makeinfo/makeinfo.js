import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { project, ROOT } from '../project.js'

export const MAKEINFO = join(ROOT, 'dist/makeinfo.js')

/** A small project, with `run` for texi-makeinfo. */
export function makeinfoIn(files) {
  const self = project(files)
  const env = { ...process.env, XDG_CONFIG_HOME: self.path('.config') }
  return {
    ...self,
    run: (args, input) =>
      spawnSync(process.execPath, [MAKEINFO, ...args], { cwd: self.folder, env, input, encoding: 'utf8' }),
  }
}
