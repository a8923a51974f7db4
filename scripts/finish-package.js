// The last step of a build: the licences of what was bundled, and a stamp that says what dist was made from.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire, isBuiltin } from 'node:module'
import { join, resolve } from 'node:path'
import { STEMMER_PACKAGES } from './build-stemmers.js'
import { sourceDigest } from './source-digest.js'

const STAMP = 'dist/.built-from'
const IMPORT = /(?:^import (?!type )[^']*|\bimport\()'((?:@[\w.-]+\/)?\w[\w:.-]*)[^']*'/gm

const read = (...path) => readFileSync(join(...path), 'utf8')

function importedPackages() {
  const files = ['src', 'themes'].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).flatMap((file) => (file.endsWith('.ts') ? join(folder, file) : [])),
  )
  const names = files.flatMap((file) => [...read(file).matchAll(IMPORT)].map(([, name]) => name))
  return [...new Set(names)].filter((name) => !isBuiltin(name))
}

/** The folders of some packages, and of all that they depend on. */
function withDependencies(names, from, found = new Set()) {
  for (const name of names.filter((each) => !each.startsWith('@types/'))) {
    const folders = createRequire(resolve(from, 'package.json')).resolve.paths(name) ?? []
    const folder = folders.map((each) => join(each, name)).find(existsSync)
    if (!folder) throw new Error(`${name} is not installed`)
    if (found.has(folder)) continue
    found.add(folder)
    withDependencies(Object.keys(JSON.parse(read(folder, 'package.json')).dependencies ?? {}), folder, found)
  }
  return found
}

function notice(folder) {
  const { name, version, license } = JSON.parse(read(folder, 'package.json'))
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
  return [`${name} ${version} (${license})`, ...files.map((file) => read(folder, file).trim())].join('\n\n')
}

export function finishPackage() {
  const notices = [...withDependencies([...importedPackages(), ...STEMMER_PACKAGES], '.')].map(notice).sort()
  const heading = 'The files in this folder may hold code from these packages.'
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', `${[heading, ...notices].join(`\n\n${'-'.repeat(72)}\n`)}\n`)
  writeFileSync(STAMP, sourceDigest())
}

export const isUpToDate = () => existsSync(STAMP) && read(STAMP) === sourceDigest()
