import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { Builder } from '../../src/pipeline/builder.ts'
import { Disk } from '../../src/pipeline/files/disk.ts'
import { loadProject } from '../../src/pipeline/project/project.ts'
import { chapter, manual, project, snapshot } from '../project.js'
import { EDITS, filesOf, startingModel } from './random-edits.js'

/** A project on disk with a builder that lives through its edits. */
function liveProject(files, settings) {
  const self = project(files)
  const before = process.cwd()
  process.chdir(self.folder)
  onTestFinished(() => process.chdir(before))
  const request = (out) => ({ targets: [], out, cache: false, ...settings })
  const disk = new Disk()
  let current
  let builder
  return {
    ...self,
    async rebuild(edited = {}) {
      for (const [file, text] of Object.entries(edited)) self.write(file, text)
      disk.refresh(new Set(Object.keys(edited).map(self.path)))
      current = await loadProject(request('live'), disk, current)
      builder ??= new Builder(current, disk, true)
      return builder.build(current)
    },
    async buildFresh() {
      if (self.has('fresh')) self.remove('fresh')
      const freshDisk = new Disk()
      const fresh = await loadProject(request('fresh'), freshDisk)
      return new Builder(fresh, freshDisk).build(fresh)
    },
  }
}

const edit = fc.record({
  kind: fc.constantFrom(...Object.keys(EDITS)),
  picks: fc.array(fc.nat(1000), { minLength: 4, maxLength: 4 }),
})
const messagesOf = ({ manuals }) => manuals.map(({ diagnostics }) => diagnostics)

test.each(['classic', 'modern'])(
  'after any edit, a rebuild of two linked manuals equals a fresh build, under %s',
  { timeout: 300_000 },
  async (theme) => {
    const property = fc.asyncProperty(fc.array(edit, { minLength: 20, maxLength: 20 }), async (edits) => {
      const model = startingModel()
      // With `force`, output is compared in the broken states too.
      const live = liveProject(filesOf(model), { theme, force: true })
      await live.rebuild()
      for (const { kind, picks } of edits) {
        EDITS[kind](model, picks)
        const [rebuilt, fresh] = [await live.rebuild(filesOf(model)), await live.buildFresh()]
        expect(messagesOf(rebuilt)).toEqual(messagesOf(fresh))
        expect(snapshot('live')).toEqual(snapshot('fresh'))
      }
    })
    await fc.assert(property, { seed: 20_240_229, numRuns: Number(process.env.TEXI_RUNS ?? 8), endOnFailure: true })
  },
)

test('a rebuild takes another branch when an image, a definition or a neighbour appears', async () => {
  const figure = '@ifinfo\n[cup]\n@end ifinfo\n@iftex\n@image{cup}\n@end iftex'
  const formula = '@tex\n$\\half$\n@end tex\n@ifinfo\none half\n@end ifinfo'
  const source = (first, last = '') =>
    manual('pot', chapter('A', first) + chapter('B', figure) + chapter('C', formula + last))
  const live = liveProject({ 'a.texi': source('') }, { formats: ['html', 'markdown'] })
  const after = async (edited) => {
    await live.rebuild(edited)
    await live.buildFresh()
    expect(snapshot('live')).toEqual(snapshot('fresh'))
    return live.read('live/markdown/pot/llms-full.txt')
  }
  const definition = '@tex\n\\gdef\\half{1/2}\n@end tex'
  expect(await after({})).toMatch(/\[cup].*one half/s)
  expect(await after({ 'cup.png': '' })).toContain('(cup.png)')
  expect(await after({ 'a.texi': source(definition) })).toContain('1/2')
  expect(await after({ 'a.texi': source(definition, '\n@ifhtml\nHalf!\n@end ifhtml') })).not.toContain('1/2')
})

test('the work follows the size of the edit, inside one file too', async () => {
  const source = manual('pot', Array.from({ length: 30 }, (_, n) => chapter(`N${n}`, `Text ${n}.`)).join(''))
  const live = liveProject({ 'a.texi': source }, { theme: 'classic' })
  // Each stretch is parsed once for all three formats.
  expect((await live.rebuild()).manuals[0]).toMatchObject({ parsed: 32, rendered: 33 })
  const longer = source.replace('Text 3.', 'Text 3,\n\nand more.')
  expect((await live.rebuild({ 'a.texi': longer })).manuals[0]).toMatchObject({
    parsed: 1,
    rendered: 3,
    written: 3,
    pagesWritten: 1,
  })
  const commented = longer.replace('Text 9.', '@c Aside.\nText 9.')
  expect((await live.rebuild({ 'a.texi': commented })).manuals[0]).toMatchObject({
    parsed: 1,
    pagesWritten: 0,
    written: 0,
  })
})

test('a changed macro or flag costs only the nodes that use it', async () => {
  const definitions = '@set size 1\n@macro brand\nAcme\n@end macro\n'
  const source = manual(
    'pot',
    definitions + chapter('A', '@brand{}') + chapter('B', '@value{size}') + chapter('C', 'Plain.'),
  )
  const live = liveProject({ 'a.texi': source }, { theme: 'classic', formats: ['html'] })
  await live.rebuild()
  expect((await live.rebuild({ 'a.texi': source.replace('Acme', 'Apex') })).manuals[0]).toMatchObject({
    parsed: 2,
    written: 1,
  })
})
