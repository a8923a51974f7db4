// Gathers the licences of the packages that were compiled in.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/

const read = (...path) => readFileSync(join(...path), 'utf8')

function notice(folder) {
  const { name, version, license } = JSON.parse(read(folder, 'package.json'))
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|copyright|notice)/i.test(file))
  return [`${name} ${version} (${license})`, ...files.map((file) => read(folder, file).trim())].join('\n\n')
}

/** `chunks` are what the bundler wrote. */
export function writeLicenses(chunks) {
  const folders = chunks.flatMap(({ moduleIds = [] }) => moduleIds.flatMap((id) => PACKAGE_FOLDER.exec(id)?.[0] ?? []))
  const notices = [...new Set(folders)].map(notice).sort()
  const heading = 'The files in this folder hold code from these packages.'
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', `${[heading, ...notices].join(`\n\n${'-'.repeat(72)}\n`)}\n`)
}
