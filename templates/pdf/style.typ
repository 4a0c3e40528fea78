<# How a PDF page looks. Lines are broken beforehand for this width of text; `fitted` shrinks any that overrun. #>
#let hand = << "true" if theme == "hand" else "false" >>
#let ink = rgb("<< inks.ink >>")
#let red = rgb("<< inks.accent >>")
<% if theme == "hand" %>
#let question-ink = rgb("<< inks.asked >>")
#let faint = rgb("<< inks.remark >>")
#let paper = rgb("<< inks.paper >>")
#let margin-rule = place(dx: 21.5mm, line(angle: 90deg, length: 297mm, stroke: 0.6pt + rgb("<< inks.margin >>")))
<% else %>
#let question-ink = ink
#let faint = luma(70)
#let paper = auto
#let margin-rule = none
<% endif %>
#let size = if hand { 11.5pt } else { 11pt }
#let margin = (left: 33mm, right: 23mm, top: 20mm, bottom: 22mm)
#let room = 210mm - margin.left - margin.right
#let label-room = 7.5mm
#let indent = 1.2 * size
#let pen = (paint: ink, thickness: if hand { 0.7pt } else { 0.45pt }, cap: "round")

#let paged(foot: "", body) = {
  set text(
    font: if hand { "CribHand" } else { ("CribPrint", "CribPrintMath") },
    size: size, fill: ink, lang: "en", region: "gb", hyphenate: false,
  )
  set page(
    paper: "a4", margin: margin, fill: paper,
    background: margin-rule,
    footer: context pad(left: -label-room, text(0.8em, fill: faint)[
      #grid(columns: (1fr, auto), gutter: 2em, foot)[Page #counter(page).display() of #counter(page).final().first()]
    ]),
  )
  set par(leading: 0.68em, spacing: 1.1em)
  set block(spacing: 1.1em)
  set list(marker: if hand { "–" } else { "•" }, spacing: 0.95em)
  set enum(spacing: 0.95em)
  set math.mat(row-gap: 0.4em, column-gap: 0.9em)
  show math.equation: set text(font: if hand { "CribHand" } else { ("CribPrintMath", "CribPrint") }, weight: 400)
  show math.equation.where(block: true): set align(left)
  show math.equation.where(block: true): set block(spacing: 0.75em)
  show heading: set text(size: size, weight: if hand { "regular" } else { "bold" })
  show emph: it => if hand { underline(it.body, offset: 0.2em) } else { it }
  show link: underline
  body
}

// Two strokes of the pen under something, or two ruled lines.
#let twice(body) = context {
  let body = box(text(bottom-edge: "bounds", body))
  let width = measure(body).width
  let sag = if hand { calc.min(1.3pt, width / 30) } else { 0pt }
  let short = if hand { calc.min(6pt, width / 25) } else { 0pt }
  let stroke(y, inset) = place(bottom + left, dy: y, place(curve(
    stroke: pen,
    curve.move((inset, sag / 2)),
    curve.quad((width * 0.45, -sag), (width - inset, 0pt)),
  )))
  box(inset: (bottom: 5pt), { body; stroke(2.6pt, 0pt); stroke(if hand { 4.9pt } else { 4.2pt }, short) })
}

#let answer(body) = twice(text(top-edge: "bounds", $display(body)$))
#let boxed(body) = box(stroke: pen, inset: 0.25em, text(top-edge: "bounds", bottom-edge: "bounds", $display(body)$))

#let fitted(body, width) = context {
  let needed = measure(body).width
  if needed > width { scale(width / needed * 100%, reflow: true, block(width: needed, body)) } else { body }
}

// Sloping letters need more room, and `2 m` in metres must not be taken for twice the mass.
#let before-unit = h(if hand { 0.38em } else { 0.22em })
#let whole(formula) = box(formula)
#let shrunk(formula) = box(fitted(formula, room - 3 * indent))
#let outdented(body) = pad(left: -label-room, body)
#let spread(start, end) = outdented(text(fill: faint, grid(columns: (1fr, auto), gutter: 2em, start, end)))

#let page-title(title) = outdented(context {
  set text(1.4 * size, weight: if hand { "regular" } else { "bold" })
  if not hand { title } else if measure(title).width < room { twice(title) } else { underline(title, offset: 0.25em) }
})

#let circled(number) = {
  let r = 4.1mm
  let ring = if hand {
    curve(
      stroke: pen + (thickness: 0.9pt),
      curve.move((1.25 * r, 0.03 * r)),
      curve.cubic((0.5 * r, -0.1 * r), (-0.04 * r, 0.4 * r), (-0.02 * r, 1.05 * r)),
      curve.cubic((0pt, 1.65 * r), (0.5 * r, 2.02 * r), (1.05 * r, 1.98 * r)),
      curve.cubic((1.7 * r, 1.93 * r), (2.08 * r, 1.45 * r), (2.02 * r, 0.88 * r)),
      curve.cubic((1.96 * r, 0.35 * r), (1.55 * r, 0pt), (0.95 * r, 0.1 * r)),
    )
  } else { circle(radius: r, stroke: pen) }
  box(width: 2 * r, height: 2 * r, { place(ring); align(center + horizon, str(number)) })
}

#let question(number, title) = {
  v(if number == 1 { 1.6em } else { 2.6em }, weak: true)
  block(sticky: true, below: if title == none { 0pt } else { 1em }, {
    place(dx: -23mm, dy: -2.7mm, circled(number))
    if title != none { outdented(heading(level: 1, if hand { underline(title, offset: 0.25em) } else { title })) }
  })
  // With no title, the number stands beside whatever comes first.
  if title == none { v(0.01pt, weak: true) }
}

#let part-gap = v(1.9em, weak: true)
#let subheading(body) = heading(level: 2, if hand { underline(body, offset: 0.25em) } else { body })
#let point(body) = list(marker: text(fill: red, "✓"), body)
#let remark(body) = text(fill: faint, body)
#let warning(body) = block(stroke: (left: 1.2pt + red), inset: (left: 0.7em, y: 0.2em), text(fill: red, body))
#let total(body) = pad(right: -16mm, align(right, text(fill: red, body)))

#let in-margin(side, body) = place(side + right, dx: 16mm, rotate(if hand { -4deg } else { 0deg }, text(fill: red, body)))

// A row that `leads` stays on the same page as the next.
#let row(label: "", marks: "", mark: "", leads: false, above: 1.1em, body) = {
  let long = label.len() > 4
  if long { block(sticky: true, outdented(label)) }
  block(width: 100%, sticky: leads, above: above, {
    if not long { place(dx: -label-room, label) }
    if marks != "" { in-margin(top, "[" + marks + "]") }
    body
    if mark != "" { in-margin(bottom, mark) }
  })
}

// Primes are drawn already raised, so above a subscript they are let down and kept at full size.
#let primes(marks) = text(1.35em, baseline: 0.42em, marks)

#let displayed(..lines) = pad(left: indent, for (n, line) in lines.pos().enumerate() {
  fitted(math.equation(block: true, if n > 0 { h(1.5em) } + line.body), room - 3 * indent)
})

// Each line after the first starts below the relation that follows `head`.
#let chain(head: none, note: none, below: none, turn: 0, ..lines) = context {
  let hang = if head == none { 1.5em } else { measure(math.equation(block: true, head.body)).width }
  let lines = lines.pos()
  block(inset: (left: indent), breakable: lines.len() > 5, {
    for (n, line) in lines.enumerate() {
      let aside = if note != none and n + 1 == lines.len() { h(1.5em) + box(text(font: text.font, 0.9em, fill: faint, note)) }
      let formula = math.equation(block: true, if n > 0 { h(hang) } + line.body + aside)
      let tilt = if hand { (-0.2deg, 0.12deg, 0deg, -0.1deg, 0.18deg).at(calc.rem(turn + n, 5)) } else { 0deg }
      block(spacing: 0.75em, sticky: n == 0 and lines.len() > 1, rotate(tilt, fitted(formula, room - indent)))
    }
    if below != none { pad(left: 1.5em, text(0.9em, fill: faint, below)) }
  })
}

#let data(chains) = par(leading: 0.9em, {
  "Data:" + h(0.8em)
  chains.map(lines => lines.map(box).join(" ")).join("," + h(1.1em, weak: true) + sym.zws)
})

// Each picture is its width, its image and its caption. They run side by side as far as they fit.
#let pictures(..pictures) = align(center, par(leading: 1.2em, pictures.pos().map(((width, image, caption)) => {
  let lone = pictures.pos().len() == 1
  let least = if lone { 0.9 * room } else { 0.42 * room }
  let frame = if caption == none or type(width) == ratio { width } else { calc.max(width, least) }
  box(width: frame, {
    block(width: if type(width) == ratio { 100% } else { width }, below: 0.6em, layout(space => {
      let height = measure(image, width: space.width).height
      block(width: 100% * calc.min(1, 190mm / calc.max(height, 1pt)), image)
    }))
    if caption != none { set par(leading: 0.55em); text(0.88em, caption) }
  })
}).join(h(1.4em, weak: true) + sym.zws)))

// A width of `1fr` is a column of sentences. The first row is the head, which repeats on each page.
#let tabled(widths: (), shrink: 1, caption: none, ..rows) = block(breakable: rows.pos().len() > 16, {
  let (head, ..rows) = rows.pos()
  if caption != none { block(sticky: true, below: 0.7em, caption) }
  set text(size: shrink * 1em)
  set par(leading: 0.55em)
  let ruled = table(
    columns: widths,
    inset: (x: 0.6em, y: 0.48em),
    align: (x, y) => horizon + if widths.at(x) == 1fr { left } else { center },
    stroke: (x, y) => (right: if hand and x == 0 { pen }),
    table.header(table.hline(stroke: if not hand { 0.8pt }), ..head, table.hline(stroke: pen)),
    ..rows.flatten(),
    table.hline(stroke: if not hand { 0.8pt }),
  )
  show math.equation: set text(top-edge: "bounds", bottom-edge: "baseline")
  if 1fr in widths { ruled } else { context {
    set text(size: 1em * calc.min(1, 0.99 * room / measure(ruled).width))
    ruled
  } }
})
