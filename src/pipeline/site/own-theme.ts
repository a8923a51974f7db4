import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { modern } from '../../../themes/modern/theme.ts'
import { element, link, raw, tag, text } from '../../backends/html/hast.ts'
import { didYouMean } from '../../diagnostics/suggest.ts'
import type { Design } from '../../site/design.ts'
import { textFile } from '../../syntax/text-file.ts'
import { reasonOf, UsageError } from '../errors.ts'
import { shortPath } from '../files/paths.ts'
import { importUserModule, moduleFile } from '../files/user-module.ts'
import type { ThemeRequest } from './themes.ts'

export interface OwnTheme {
  readonly design: Design
  /** It builds on the styles and the script of `modern`. */
  readonly extendsModern: boolean
  readonly styles: string | undefined
  readonly script: string | undefined
}

const FILES = ['theme.js', 'style.css', 'client.js']

/** What a theme's default export is called with, if it is a function. */
const KIT = { modern, tag, element, link, text, raw }

/** A folder from that of the configuration, or else a package that is installed there. */
function findFolder({ name, base, host }: ThemeRequest): string {
  const packages = createRequire(resolve(base, 'package.json')).resolve.paths(name) ?? []
  const folders = [resolve(base, name), ...packages.map((folder) => join(folder, name))].map(shortPath)
  const found = folders.find((folder) => FILES.some((file) => host.exists(`${folder}/${file}`)))
  if (found !== undefined) return found
  const hint =
    didYouMean(name, ['modern', 'classic']) ??
    `a theme is modern, classic, or a folder or package with one of ${FILES.join(', ')}`
  throw new UsageError(`there is no theme '${name}'`, hint)
}

const isDesign = (value: unknown): value is Design =>
  typeof value === 'object' && value !== null && 'layout' in value && typeof value.layout === 'function'

async function importDesign({ host }: ThemeRequest, path: string): Promise<Design> {
  let design: unknown
  try {
    const { value } = await importUserModule(host, path)
    design = typeof value === 'function' ? await value(KIT) : value
  } catch (error) {
    throw new UsageError(`${path}: ${reasonOf(error)}`)
  }
  if (isDesign(design)) return design
  throw new UsageError(`${path} must have as its default export an object with a function 'layout'`)
}

export async function loadOwnTheme(request: ThemeRequest): Promise<OwnTheme> {
  if (request.safe)
    throw new UsageError(
      `--safe runs none of the project's code, so it cannot use the theme '${request.name}'`,
      'add --theme modern',
    )
  const folder = findFolder(request)
  const [code, styles, script] = FILES.map((file) => {
    const bytes = request.host.read(`${folder}/${file}`)
    const decoded = bytes && (file === 'theme.js' ? moduleFile : textFile)(`${folder}/${file}`, bytes)
    request.report?.(decoded?.diagnostics ?? [])
    return decoded?.text
  })
  const design = code !== undefined ? await importDesign(request, `${folder}/theme.js`) : modern
  return {
    design,
    extendsModern: design === modern || ('extends' in design && design.extends === 'modern'),
    styles,
    script,
  }
}
