# Numbers, names and paragraphs as printed output and plots show them. Text goes
# through no template here, so users' names stay as they are.

# A chance that is not exactly 0 or 1 never shows as such.
format_chance <- function(p) {
  text <- sprintf("%.0f%%", 100 * p)
  near <- pmin(p, 1 - p)
  text[near < 0.02] <- sprintf("%.1f%%", 100 * p[near < 0.02])
  text[p > 0 & p < 0.0005] <- "under 0.1%"
  text[p < 1 & p > 0.9995] <- "over 99.9%"
  text[near == 0] <- paste0(100 * p[near == 0], "%")
  text
}

format_level <- function(level) {
  paste0(signif(100 * level, 6), "%")
}

format_fixed <- function(x, digits) {
  # Adding 0 turns a negative zero into a plain one.
  sprintf("%.*f", digits, round(x, digits) + 0)
}

format_count <- function(x) {
  x <- ifelse(x < 1, signif(x, 2), round(x, 2))
  distinct <- unique(x)
  text <- vapply(distinct, format, "",
    big.mark = ",", decimal.mark = ".", digits = 15, scientific = 12
  )
  stats::setNames(text[match(x, distinct)], names(x))
}

format_counted <- function(n, one, many = paste0(one, "s")) {
  paste(format_count(n), if (n == 1) one else many)
}

# Long names lose their middle, since both ends tend to tell names apart.
short_names <- function(names, width = 32) {
  names <- gsub("[[:cntrl:]]", " ", as.character(names))
  long <- which(nchar(names, "width") > width)
  size <- nchar(names[long])
  kept <- pmax(1, floor((width - 3) * size / nchar(names[long], "width") / 2))
  names[long] <- paste0(
    substring(names[long], 1, kept), "...",
    substring(names[long], size - kept + 1, size)
  )
  if (length(long) > 0) names <- make.unique(names, sep = " #")
  names
}

# Each element of `entries` as a paragraph that hangs from its name.
format_entries <- function(entries) {
  labels <- format(paste0(names(entries), ": "), width = 12)
  width <- max(30, min(getOption("width"), 80) - nchar(labels[1]))
  unlist(Map(function(label, text) {
    lines <- strwrap(text, width)
    margin <- rep(strrep(" ", nchar(label)), length(lines) - 1)
    paste0(c(label, margin), lines)
  }, labels, entries), use.names = FALSE)
}

# Named columns of text, flush right but for those named in `left`.
format_columns <- function(columns, left = character()) {
  padded <- Map(function(name, cells) {
    cells <- c(name, cells)
    gap <- strrep(" ", max(nchar(cells, "width")) - nchar(cells, "width"))
    if (name %in% left) paste0(cells, gap) else paste0(gap, cells)
  }, names(columns), columns)
  trimws(do.call(paste, c("", unname(padded), sep = "  ")), "right")
}

# "a", "a and b", "a, b and c".
format_list <- function(items) {
  last <- length(items)
  paste(c(toString(items[-last])[last > 1], items[last]), collapse = " and ")
}
