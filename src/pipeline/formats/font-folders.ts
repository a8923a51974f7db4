import { readdirSync, realpathSync, statSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { digest } from '../files/digest.ts'

/** Where fonts are installed. */
function systemFolders(): string[] {
  const { platform, env } = process
  const home = homedir()
  if (platform === 'darwin') return ['/System/Library/Fonts', '/Library/Fonts', join(home, 'Library/Fonts')]
  if (platform === 'win32')
    return [join(env.SYSTEMROOT ?? 'C:\\Windows', 'Fonts'), join(home, 'AppData/Local/Microsoft/Windows/Fonts')]
  const data = env.XDG_DATA_HOME || join(home, '.local/share')
  return ['/usr/share/fonts', '/usr/local/share/fonts', join(data, 'fonts'), join(home, '.fonts')]
}

/** Adds the font files at or below a path, each with its size and time. */
function listFonts(path: string, seen: Set<string>, fonts: string[]): void {
  try {
    const status = statSync(path)
    if (status.isFile() && /\.[ot]t[fc]$/i.test(path)) fonts.push(`${path} ${status.size} ${status.mtimeMs}`)
    // Links may lead in a circle.
    if (!status.isDirectory() || seen.has(realpathSync(path))) return
    seen.add(realpathSync(path))
    for (const name of readdirSync(path).sort()) listFonts(join(path, name), seen, fonts)
  } catch {
    // What cannot be read holds no fonts for Typst either.
  }
}

/** A digest that changes when a font is installed, replaced or removed. */
export function fontsDigest(folders: readonly string[]): string {
  const [seen, fonts]: [Set<string>, string[]] = [new Set(), []]
  for (const folder of [...folders, ...systemFolders()]) listFonts(folder, seen, fonts)
  return digest(fonts)
}
