// What the tests in a browser share.
import AxeBuilder from '@axe-core/playwright'
import { chromium } from 'playwright-core'
import { onPath } from './project.js'

export const launchChromium = () =>
  chromium.launch({
    executablePath: onPath('chromium') ?? 'chromium',
    args: ['--disable-background-networking', '--disable-quic', '--disable-gpu'],
  })

/** What axe finds in the light, and then by its rules on colour in the dark. */
export async function violations(page) {
  const axe = () => new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] })
  await page.emulateMedia({ colorScheme: 'light' })
  const light = await axe().analyze()
  await page.emulateMedia({ colorScheme: 'dark' })
  const dark = await axe().withRules(['color-contrast', 'link-in-text-block']).analyze()
  return [...light.violations, ...dark.violations].map(
    ({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`,
  )
}
