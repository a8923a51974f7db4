// A model of two manuals that link to each other, and the edits that an author might make to it.

const node = (name, level, file, ...blocks) => ({ name, level, file, blocks, menu: false })

export function startingModel() {
  const nodes = (prefix, other) => [
    node(
      `${prefix} one`,
      'chapter',
      0,
      `@xref{${prefix} three}, and @ref{${other} one,,,${other}}.`,
      '@cindex first\nMade by @brand{}.',
    ),
    node(
      `${prefix} two`,
      'section',
      1,
      `@defun ${prefix}-boil water\nBoils it.@footnote{Take care.}\n@end defun`,
      '@example\n(boil)\n@end example',
    ),
    node(`${prefix} three`, 'chapter', 1, `@anchor{${prefix} spot}Size @value{size}; use @code{${prefix}-boil}.`),
    node('Index', 'unnumbered', 2, '@printindex cp', '@printindex fn'),
  ]
  const manual = (name, other) => ({
    name,
    other,
    brand: 'Acme',
    size: '1',
    nodes: nodes(name, other),
    withoutEnd: undefined,
  })
  return { manuals: [manual('pot', 'cup'), manual('cup', 'pot')], count: 0 }
}

function nodeText({ name, level, blocks, menu }, position, nodes) {
  const entries = nodes.slice(position + 1, position + 3).map((next) => `* ${next.name}::  About ${next.name}.\n`)
  return `@node ${name}\n@${level} On ${name}\n\n${blocks.join('\n\n')}\n${menu ? `\n@menu\n${entries.join('')}@end menu\n` : ''}`
}

export function filesOf({ manuals }) {
  const files = {}
  for (const { name, brand, size, nodes, withoutEnd } of manuals) {
    const texts = nodes
      .map(nodeText)
      .map((text, position) => (position === withoutEnd ? text.replace(/^@end .*\n/m, '') : text))
    const inFile = (file) => texts.filter((_, position) => nodes[position].file === file).join('')
    const header = `@setfilename ${name}.info\n@settitle The ${name}\n@set size ${size}\n@macro brand\n${brand}\n@end macro\n@contents\n`
    files[`${name}.texi`] =
      `${header}@node Top\n@top The ${name}\n\n${inFile(0)}@include ${name}-part.texi\n${inFile(2)}@bye\n`
    files[`${name}-part.texi`] = inFile(1)
  }
  return files
}

const choose = (items, pick) => items[pick % items.length]

/** Gives an edit a manual, one of its nodes, a fresh number and two more picks. */
const edit =
  (apply) =>
  (model, [first, second, pick, extra]) => {
    const manual = choose(model.manuals, first)
    const other = model.manuals.find((each) => each !== manual)
    apply({ manual, other, target: choose(manual.nodes, second), number: ++model.count, pick, extra })
  }

const addBlock = (make) =>
  edit((scene) => scene.target.blocks.splice(scene.extra % (scene.target.blocks.length + 1), 0, make(scene)))

export const EDITS = {
  text: addBlock(({ number, pick }) => `Sentence ${number}.${' It goes on and on.'.repeat(pick % 9)}`),
  removeText: edit(({ target, pick }) => target.blocks.splice(pick % (target.blocks.length || 1), 1)),
  reference: addBlock(({ manual, pick }) => `@xref{${choose(manual.nodes, pick).name}}.`),
  outsideReference: addBlock(({ other, pick }) => `@xref{${choose(other.nodes, pick).name},,,${other.name}}.`),
  indexEntry: addBlock(({ pick }) => `@cindex ${choose(['first', 'second', 'Third'], pick)}\nIndexed.`),
  definition: addBlock(
    ({ manual, pick }) => `@defun ${manual.name}-${choose(['boil', 'pour'], pick)} cup\nDoes it ${pick}.\n@end defun`,
  ),
  footnote: addBlock(({ number }) => `Noted.@footnote{Note ${number}.}`),
  float: addBlock(({ number }) => `@float Figure,figure ${number}\nA float.\n@caption{Caption ${number}.}\n@end float`),
  conditional: addBlock(
    ({ pick }) =>
      `@if${choose(['html', 'info', 'plaintext'], pick)}\nOnly here.\n@end if${choose(['html', 'info', 'plaintext'], pick)}`,
  ),
  branch: addBlock(({ number, pick }) =>
    choose(
      [
        `@tex\n$$ \\half{${number}} $$\n@end tex`,
        `@tex\n\\gdef\\half#1{{#1 \\over ${number}}}\n@end tex`,
        `@ifnottex\nHalf of ${number}.\n@end ifnottex`,
        `@ifinfo\n[cup ${number}]\n@end ifinfo`,
        '@iftex\n@image{cup}\n@end iftex',
        `@iftex\n@set size @math{${number}}\n@end iftex`,
        `@tex\n$x_${number}$\n@end tex\n@ifnottex\nx${number}\n@end ifnottex`,
      ],
      pick,
    ),
  ),
  setting: addBlock(({ pick }) =>
    choose(['@paragraphindent 1', '@frenchspacing on', '@lowersections', '@xrefautomaticsectiontitle off'], pick),
  ),
  setInNode: addBlock(({ number }) => `@set size ${number}`),
  useMacro: addBlock(() => 'By @brand{}, in size @value{size}.'),
  set: edit(({ manual, number }) => Object.assign(manual, { size: number })),
  macro: edit(({ manual, number, pick }) =>
    Object.assign(manual, { brand: choose([`@emph{Brand ${number}}`, `@cindex brand\nBrand`], pick) }),
  ),
  newNode: edit(({ manual, target, number, pick }) =>
    manual.nodes.splice(
      manual.nodes.indexOf(target),
      0,
      node(`Node ${number}`, choose(['chapter', 'section', 'appendix'], pick), target.file, 'New.'),
    ),
  ),
  renameNode: edit(({ manual, target, number, pick }) =>
    Object.assign(target, { name: pick % 5 ? `Renamed ${number}` : choose(manual.nodes, pick).name }),
  ),
  moveNode: edit(({ manual: { nodes }, target, pick, extra }) => {
    nodes.splice(nodes.indexOf(target), 1)
    nodes.splice(pick % (nodes.length + 1), 0, { ...target, file: extra % 3 })
  }),
  deleteNode: edit(({ manual: { nodes }, target }) => nodes.length > 1 && nodes.splice(nodes.indexOf(target), 1)),
  menu: edit(({ target }) => Object.assign(target, { menu: !target.menu })),
  toggleEnd: edit(({ manual }) => {
    const position = manual.nodes.findIndex(({ blocks }) => blocks.some((block) => block.includes('@end')))
    manual.withoutEnd = manual.withoutEnd === undefined ? position : undefined
  }),
}
