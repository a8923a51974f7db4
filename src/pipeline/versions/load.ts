import type { Disk } from '../files/disk.ts'
import type { Project } from '../project/project.ts'
import type { CurrentSite, Versions } from './versions.ts'

/** The older versions of a project's site, if it has any. It throws if one of them cannot be had. */
export async function loadVersions(
  project: Project,
  disk: Disk,
  current: CurrentSite,
  previous?: Versions,
): Promise<Versions | undefined> {
  if (Object.keys(project.site.versions ?? {}).length === 0) return undefined
  const versions = new (await import('./versions.ts')).Versions(project, disk, current, previous)
  await versions.prepare()
  return versions
}
