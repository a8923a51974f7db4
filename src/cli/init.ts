import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { reasonOf, UsageError } from '../pipeline/errors.ts'
import { Disk } from '../pipeline/files/disk.ts'
import { configIn } from '../pipeline/project/config.ts'
import { judgeTarget } from '../pipeline/project/targets.ts'
import { starterFiles } from '../site/starter.ts'
import { PAGES_HOSTS, type PagesHost, type Workflow, workflowFor } from '../site/workflows.ts'

export { PAGES_HOSTS }

export interface InitOptions {
  /** Where the project is to be. The default is the current folder. */
  readonly folder?: string | undefined
  /** The manual's title. The default comes from the folder's name. */
  readonly title?: string | undefined
  /** Also write a workflow that publishes the site there. */
  readonly pages?: PagesHost | undefined
}

function create(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, text, { flag: 'wx' })
  } catch (error) {
    throw new UsageError(`cannot write ${path}: ${reasonOf(error)}`)
  }
}

function hasManuals(folder: string): boolean {
  const search = { host: new Disk(), out: join(folder, 'build'), listings: new Map() }
  return judgeTarget(search, folder, []).some(({ kind }) => kind !== 'other')
}

function dependsOnTexi(folder: string): boolean {
  try {
    const { dependencies, devDependencies } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
    return 'texi' in { ...dependencies, ...devDependencies }
  } catch {
    return false
  }
}

/** What is left to do before a new workflow can run. */
function workflowAdvice(folder: string, { file, toFillIn }: Workflow): string {
  if (toFillIn)
    return `Before you push, edit ${file}: replace ${toFillIn}, and <COMMIT> with the tag or commit to use.\n`
  if (existsSync(join(folder, 'package-lock.json'))) return ''
  return `${file} runs 'npm ci', which needs a package-lock.json. Commit one, or put your own install command there.\n`
}

/** Starts a project. It replaces no file, and writes a manual or a configuration only where there is none. */
export async function init({ folder = '.', title, pages }: InitOptions): Promise<number> {
  const name =
    basename(resolve(folder))
      .toLowerCase()
      .replace(/[^a-z\d]+/g, '-')
      .replace(/^-|-$/g, '') || 'manual'
  const isConfigured = configIn(folder) !== undefined
  if (isConfigured && !pages)
    throw new UsageError(
      'there is a texi project here already',
      "'--pages github' or '--pages gitlab' would add a workflow to it",
    )
  const workflow = pages && workflowFor(pages, dependsOnTexi(folder))
  const advice = workflow && !existsSync(join(folder, workflow.file)) ? workflowAdvice(folder, workflow) : ''
  const starter = {
    name,
    title: title?.trim() || name.charAt(0).toUpperCase() + name.slice(1),
    workflow,
    isConfigured,
    hasManuals: isConfigured || hasManuals(folder),
  }
  for (const [file, text] of starterFiles(starter)) {
    const path = join(folder, file)
    const isThere = existsSync(path)
    if (!isThere) create(path, text)
    process.stdout.write(`${isThere ? 'kept   ' : 'created'} ${path}\n`)
  }
  process.stdout.write(
    `\nNext, ${folder === '.' ? '' : `in ${folder}, `}run 'texi serve --open' to see the manual as you edit it.\n`,
  )
  process.stdout.write(advice)
  return 0
}
