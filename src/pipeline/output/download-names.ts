import type { Format } from '../formats/formats.ts'
import { mainFile } from '../project/manual.ts'
import type { Project } from '../project/project.ts'

/** The file of a format that the site offers, by its name there and by its name in the format's own folder. */
export function downloadNames(
  { formats }: Project,
  name: string,
  format: Format,
  offered: readonly Format[],
): { fileName: string; source: string } | undefined {
  const { extension, download } = formats.get(format) ?? {}
  // DocBook and Texinfo XML share an extension.
  const isTaken = offered.findLast((other) => formats.get(other)?.extension === extension) !== format
  return extension
    ? {
        fileName: `${name}${isTaken ? `.${format}` : ''}.${extension}`,
        source: download ?? mainFile({ name }, format, formats),
      }
    : undefined
}
