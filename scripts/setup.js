// Installs and builds what is missing, so that `npm start` and `npm test` work in a fresh clone.
import { execSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))
const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'))
const names = Object.keys({ ...dependencies, ...devDependencies })
if (names.some((name) => !existsSync(`node_modules/${name}/package.json`))) {
  execSync('npm ci --include=dev --no-audit --no-fund', { stdio: 'inherit' })
}
await import('./build.js')
