# The report's page. Text reaches it through htmltools, which escapes it.

tag <- function(.name, ...) {
  htmltools::tag(.name, list(...), .noWS = "inside")
}

# The page may load nothing but what it holds.
content_policy <- paste(
  "default-src 'none'; img-src data:; style-src 'unsafe-inline';",
  "script-src 'unsafe-inline'"
)

report_page <- function(board, title) {
  table <- board_table(board)
  about <- summary.pairkern(board$fit, 0, board$level)
  sections <- Filter(Negate(is.null), list(
    "Ranking" = ranking_section(board, table),
    "Head to head" = meetings_section(board, table),
    "History" = history_section(board, table),
    "Judges" = judges_section(board, about),
    "Styles" = styles_section(board, about),
    "What skill is worth" = kernel_section(board, about),
    "Does the model fit?" = check_section(board),
    "Methods" = methods_section(board, about)
  ))
  ids <- gsub(" ", "-", sub("?", "", tolower(names(sections)), fixed = TRUE))
  body <- tag(
    "body",
    tag(
      "header", tag("h1", title),
      paragraph(describe_data(about), class = "data"),
      paragraph(lead_sentence(table), class = "lead"),
      lapply(
        c(describe_groups(about), about$cautions), paragraph,
        class = "caution"
      ),
      tag("nav", unname(Map(function(id, name) {
        tag("a", href = paste0("#", id), name)
      }, ids, names(sections))))
    ),
    tag("main", unname(Map(function(id, name, content) {
      tag("section", id = id, tag("h2", name), content)
    }, ids, names(sections), sections))),
    tag("script", report_file("report.js"))
  )
  page <- tag("html", lang = "en", page_head(title), body)
  html <- htmltools::doRenderTags(page, indent = FALSE)
  paste0("<!DOCTYPE html>\n", html, "\n")
}

page_head <- function(title) {
  tag(
    "head",
    tag("meta", charset = "utf-8"),
    tag("meta", name = "viewport", content = "width=device-width"),
    tag(
      "meta",
      `http-equiv` = "Content-Security-Policy", content = content_policy
    ),
    tag("title", title), tag("link", rel = "icon", href = "data:,"),
    tag("style", report_file("report.css")),
    tag("noscript", tag("style", "tr[hidden] { display: table-row; }"))
  )
}

report_file <- function(name) {
  path <- system.file("report", name, package = "pairkern", mustWork = TRUE)
  htmltools::HTML(paste(readLines(path), collapse = "\n"))
}

paragraph <- function(..., class = NULL) {
  tag("p", class = class, paste(c(...), collapse = " "))
}

# A plot as a picture for wide screens and one for narrow, with its caption as
# text.
report_figure <- function(plot, height = 3.8) {
  caption <- plot$labels$caption
  plot <- plot + ggplot2::labs(caption = NULL)
  alt <- ggplot2::get_alt_text(plot)
  picture <- function(plot, width, height) {
    htmltools::plotTag(
      print(plot), alt,
      width = 72 * width, height = 72 * height, pixelratio = 2.5
    )$attribs$src
  }
  narrow <- plot + ggplot2::theme(legend.position = "bottom")
  tag(
    "figure",
    tag(
      "picture",
      tag(
        "source",
        media = "screen and (max-width: 640px)",
        srcset = picture(narrow, 4.6, min(height, 4.8))
      ),
      tag("img", src = picture(plot, 8, height), alt = alt)
    ),
    if (!is.null(caption)) tag("figcaption", gsub("\n", " ", caption))
  )
}
