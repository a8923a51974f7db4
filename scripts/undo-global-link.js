// For `npm install -g git+…`, npm makes a temporary clone and runs `npm install` there, but hands -g down to it. That
// puts a link to the clone where the package is about to be unpacked, and the package would vanish with the clone.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs'
import { join } from 'node:path'

export function undoGlobalLink(name) {
  const { _PACOTE_NO_PREPARE_: isTemporaryClone, npm_config_global_prefix: prefix } = process.env
  if (!isTemporaryClone || !prefix) return
  const link = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name)
  if (!existsSync(link) || realpathSync(link) !== realpathSync('.')) return
  unlinkSync(link)
  mkdirSync(link)
}
