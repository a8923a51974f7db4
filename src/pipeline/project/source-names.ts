import { isMarkdownName, namesMarkdown } from '../markdown/name.ts'

export const TEXINFO_FILE = /\.(texi|texinfo|txi)$/

/** A file from which the project's own build makes a Texinfo file, by filling in placeholders. */
export const isTemplate = (path: string): boolean => /\.(texi|texinfo|txi)\.in$/.test(path)

export const isSourceName = (path: string): boolean => TEXINFO_FILE.test(path) || isTemplate(path)

/** The path of the file that a template stands for. Any other path stays as it is. */
export const productOf = (path: string): string => (isTemplate(path) ? path.slice(0, -'.in'.length) : path)

/** Whether a file that a folder or a glob holds may be a manual. */
export const isSourceAt = (target: string, path: string): boolean =>
  isSourceName(path) || (isMarkdownName(path) && namesMarkdown(target))
