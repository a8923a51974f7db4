// Installs and builds what is missing or out of date, and nothing else. It is also the package's `prepare` script.
import { execSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { isUpToDate } from './source-digest.js'
import { undoGlobalLink } from './undo-global-link.js'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))
const { name, engines, dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'))
// The supported versions are just those that have this feature.
if (!process.features.require_module) {
  console.error(`texi needs Node ${engines.node}, but this is ${process.version}`)
  process.exit(1)
}
undoGlobalLink(name)
const names = Object.keys({ ...dependencies, ...devDependencies })
if (names.some((each) => !existsSync(`node_modules/${each}/package.json`))) {
  // Without scripts, or npm would run this one again. The rest undoes what `npm install -g` hands down.
  const flags = '--ignore-scripts --include=dev --global=false --location=project --prefix=. --no-audit --no-fund'
  execSync(`npm ci ${flags}`, { stdio: ['ignore', process.stderr, process.stderr] })
}
if (!isUpToDate()) await import('./build/index.js')
