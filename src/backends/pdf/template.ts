/**
 * The design of the book, in Typst. It is preceded by `base`, `two-sided`, `right-to-left`, `serif` and `mono`.
 *
 * Typst lays a book out again until its page numbers settle, and keeps every pass in memory. So a reference takes up
 * its room in the first pass too, and what is used on every page does without `regex`, `repeat`, `grid` and `pad`.
 */
export const TEMPLATE = `
#let accent = rgb("#1d4477")
#let quiet = luma(95)
#let hair = 0.4pt + luma(150)
#let at-start(amount) = if right-to-left { (right: amount) } else { (left: amount) }
// Unicode's isolates keep code in order, and apart from the code beside it, in a line that runs from right to left.
#let left-to-right(style) = if right-to-left { body => style("\\u{2066}" + body + "\\u{2069}") } else { style }

// Sizes are absolute, so that code in code, and prose in code, come out right.
#let monospaced = text.with(font: mono, size: base * 0.8, hyphenate: false, ligatures: false)
#let code = left-to-right(monospaced)
#let title-code = left-to-right(text.with(font: mono, size: 0.84em, hyphenate: false))
#let signature = left-to-right(text.with(hyphenate: false, spacing: 100% + 1pt))
#let roman = text.with(font: serif, size: base * 0.96, style: "normal", weight: "regular")
#let variable = text.with(font: serif, size: base, style: "italic")
#let italic = text.with(style: "italic")
#let hl-comment = text.with(fill: rgb("#656876"))
#let hl-string = text.with(fill: rgb("#0d7048"))
#let hl-keyword = text.with(fill: rgb("#9325a8"))
#let hl-name = text.with(fill: rgb("#1e55c4"))
#let hl-number = text.with(fill: rgb("#a3460a"))
#let hl-literal = text.with(fill: rgb("#066a7c"))
#let capitals(body) = text(size: 0.85em, tracking: 0.02em, body)
#let key(body) = box(stroke: hair, radius: 1.5pt, inset: (x: 2pt), outset: (y: 2pt), code(body))
#let equation(source, tex, block) = text(dir: ltr, math.equation(block: block, alt: tex, eval(source, mode: "math").body))
// A displayed formula that is wider than the page shrinks.
#let formula(source, tex, displayed) = if not displayed { equation(source, tex, false) } else { layout(room => {
  let body = equation(source, tex, true)
  let width = measure(body).width
  block(width: 100%, if width > room.width { text(size: 0.98em * (room.width / width), body) } else { body })
}) }

// A mark in a table's head is repeated on each page, so only the first counts.
#let mark(id) = [#metadata(none)#label(id)]
#let folio(place) = numbering(
  if place.page-numbering() == none { "1" } else { place.page-numbering() },
  ..counter(page).at(place),
)
#let linked(id, body) = context {
  let found = query(label(id))
  if found == () { body } else { link(found.first().location(), body) }
}
#let with-page(id, before, after) = context {
  let found = query(label(id))
  if found == () { before + "000" + after } else {
    let place = found.first().location()
    link(place, before + folio(place) + after)
  }
}
#let refer(id, body) = linked(id, text(fill: accent, body))
#let refer-to-page(id, before, after, body) = with-page(id, text(fill: accent, body) + before, after)
#let web(address, body) = link(address, text(fill: accent, body))
#let places(ids) = {
  let found = ()
  for id in ids { for each in query(label(id)) { found.push(each.location()); break } }
  if found.len() > 1 { found = found.sorted(key: location.page).dedup(key: location.page) }
  for (position, place) in found.enumerate() { if position > 0 { ", " }; link(place, folio(place)) }
}
#let leader = [ ] + box(width: 1fr, line(
  length: 100%, stroke: (paint: quiet, thickness: 0.8pt, cap: "round", dash: (0pt, 4.5pt)),
)) + [ ]

#let lines(body) = { set par(justify: false, leading: 0.5em); block(width: 100%, body) }
// An example that is too wide shrinks, down to a size that can still be read. A letter is 0.602em wide.
#let example(short, widest, body) = block(
  width: 100%, breakable: not short, fill: luma(246), radius: 2pt, inset: 7pt,
  if widest < 45 { monospaced(dir: ltr, lines(body)) } else { layout(room => {
    let size = calc.max(base * 0.6, calc.min(base * 0.8, room.width / (widest * 0.605)))
    monospaced(dir: ltr, size: size, lines(body))
  }) },
)
// Padding would make another copy of each line's glyphs.
#let indented(body, above: auto) = align(end, block(above: above, width: 100% - 1.8em, align(start, body)))
#let quotation(body) = pad(x: 1.8em, body)
#let cartouche(body) = block(width: 100%, stroke: hair, radius: 4pt, inset: 9pt, body)
#let term(body) = block(sticky: true, below: 0.6em, par(justify: false, hanging-indent: 3.6em, body))
#let category = text.with(size: 0.9em, fill: quiet)
#let definition(kind, body) = term(signature(body) + h(1fr) + category(kind))
#let long-definition(kind, body) = block(sticky: true, below: 0.6em, grid(
  columns: (1fr, auto), column-gutter: 1em,
  par(justify: false, hanging-indent: 3.6em, signature(body)), category(kind),
))
#let entry(terms, body) = { v(1.1em, weak: true); terms; if body != [] { indented(body, above: 0.6em) } }
#let columns-table(widths, ..cells) = {
  set par(justify: false)
  // Cells in different fonts then share a baseline.
  set text(top-edge: base * 0.66)
  table(columns: widths, stroke: none, inset: (x: 5pt, y: 3.5pt), table.hline(stroke: 0.7pt), ..cells, table.hline(stroke: 0.7pt))
}
#let head(..cells) = table.header(..cells, table.hline(stroke: hair))
#let float(whole, body) = block(width: 100%, spacing: 1.5em, breakable: not whole, body)
#let centred(body) = align(center, block(align(start, body)))
#let caption = text.with(size: 0.92em)

// A line is an initial, or a depth, a term and the ids of its places. The first pass has no pages yet, and skips it all.
#let index(..lines) = context if query(<texi:end>) != () {
  set text(size: 0.9em)
  set par(justify: false, leading: 0.42em, spacing: 0.42em)
  columns(2, gutter: 1.8em, for line in lines.pos() {
    if type(line) == content {
      block(sticky: true, above: 1.4em, below: 0.7em, text(size: 1.25em, fill: accent, line))
    } else {
      let (depth, body, ids) = line
      par(hanging-indent: 1.5em + depth * 1em, {
        if depth > 0 { h(depth * 1em) }
        body
        if ids != () { leader; places(ids) }
      })
    }
  })
}

// A part has the level 0.
#let contents-line(level, number, id, title) = {
  set par(justify: false)
  let name = if number != "" { number + h(0.7em) } + title
  if level > 1 {
    let indent = (1.2em, 3.4em, 6em).at(calc.min(level, 4) - 2)
    block(spacing: 0.58em, inset: at-start(indent), par(hanging-indent: 2.5em, with-page(id, name + leader, none)))
  } else {
    block(above: 1.2em, below: 0.58em, sticky: level == 0, strong(
      if level == 0 { refer(id, text(size: 1.15em, name)) } else { with-page(id, name + h(1fr), none) },
    ))
  }
}

#let new-page() = { [#metadata(none)<texi:end>]; pagebreak(weak: true, to: if two-sided { "odd" }) }
#let section(level, number, body) = {
  if level == 1 { new-page(); counter(footnote).update(0) }
  heading(level: level, numbering: if number != "" { (..) => number }, body)
}
#let part(body) = {
  new-page()
  show heading: it => align(center + horizon, text(size: 26pt, weight: "regular", fill: accent, it.body))
  heading(level: 1, supplement: [part], body)
}
#let subheading(level, body) = block(
  sticky: true, above: 1.7em, below: 0.9em,
  par(justify: false, text(size: base * (1.7, 1.32, 1.14, 1.0).at(level - 1), weight: "bold", body)),
)

#let title(body) = {
  v(22%)
  block(par(justify: false, leading: 0.45em, text(size: base * 2.7, fill: accent, hyphenate: false, body)))
  block(above: 1.3em, below: 1.2em, line(length: 100%, stroke: 1.5pt + accent))
}
#let subtitle(body) = align(end, block(spacing: 0.7em, text(size: 1.2em, body)))
#let author(body) = block(spacing: 0.7em, par(justify: false, text(size: 1.3em, body)))

// A page that opens a chapter has no running head, and one that was left blank has nothing at all.
#let page-kind() = {
  let now = here().page()
  let next = query(heading.where(level: 1).after(here())).at(0, default: none)
  if next != none and next.location().page() == now { return "opening" }
  let ended = query(selector(<texi:end>).before(here())).at(-1, default: none)
  let begun = query(heading.where(level: 1).before(here())).at(-1, default: none)
  if begun == none { return "blank" }
  let ahead = query(selector(<texi:end>).after(begun.location()).before(here())).len() > 0
  if ahead { "blank" } else { begun }
}
#let running-head(book) = context {
  let chapter = page-kind()
  if type(chapter) != str {
    set text(size: 0.88em, fill: quiet)
    set par(justify: false)
    let name = if chapter.numbering != none [#(chapter.numbering)()#h(0.7em)] + italic(chapter.body)
    let is-left = two-sided and calc.even(here().page())
    let words = if is-left { folio(here()) + h(1fr) + italic(book) } else { name + h(1fr) + folio(here()) }
    block(width: 100%, stroke: (bottom: hair), inset: (bottom: 5pt), words)
  }
}
#let running-foot = context {
  let last = query(heading.where(level: 1).before(here())).at(-1, default: none)
  if last != none and last.location().page() == here().page() and last.supplement != [part] {
    align(center, text(size: 0.88em, fill: quiet, folio(here())))
  }
}

#let book(name, body) = {
  set text(font: serif, size: base, dir: if right-to-left { rtl } else { ltr })
  set par(justify: true, leading: 0.58em, spacing: 1.05em)
  set page(header: running-head(name), footer: running-foot)
  set list(indent: 0.6em, body-indent: 0.6em)
  set enum(indent: 0.4em, body-indent: 0.6em)
  set footnote.entry(separator: line(length: 25%, stroke: hair))
  show footnote.entry: it => {
    let place = it.note.location()
    grid(columns: (1.4em, 1fr), link(place, super(str(counter(footnote).at(place).first()))), it.note.body)
  }
  show heading: it => {
    set par(justify: false)
    set text(hyphenate: false)
    let number = if it.numbering != none { (it.numbering)() }
    if it.level == 1 {
      v(3.2em)
      if number != none { block(below: 0.9em, text(size: base * 1.6, weight: "regular", fill: quiet, number)) }
      block(below: 1.7em, sticky: true, text(size: base * 2.15, weight: "regular", fill: accent, it.body))
    } else {
      subheading(it.level, if number != none { text(fill: accent, number) + h(0.7em) } + it.body)
    }
  }
  body
}
`
