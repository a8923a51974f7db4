import { join } from 'node:path'
import type { Output } from '../../backends/backend.ts'
import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import { contentsOf, isRootPage, type RootFile } from '../../site/site-theme.ts'
import { shortPath } from '../files/paths.ts'
import { withLevel } from '../project/manual.ts'
import type { Project } from '../project/project.ts'

export interface ProcessedRootFile {
  /** Undefined if a plugin stopped it with an error. */
  readonly output: Output | undefined
  readonly diagnostics: readonly Diagnostic[]
}

/** The contents of one of the site's own files, after any rehype plugins. It throws if one of them fails. */
export async function processRootFile(project: Project, path: string, file: RootFile): Promise<ProcessedRootFile> {
  const { plugins, base, configFile = '' } = project
  if (!plugins?.rehype || !isRootPage(file)) return { output: contentsOf(file), diagnostics: [] }
  const markdown = file.markdown && {
    path: shortPath(join(base, file.markdown.source)),
    text: file.markdown.text,
    fault: undefined,
  }
  const source = { path, file: markdown?.path ?? configFile, markdown }
  const { output, messages } = await plugins.rehype.processTree(file.tree, source)
  return { output, diagnostics: messages.flatMap(({ diagnostic }) => withLevel(project.messages, diagnostic)) }
}
