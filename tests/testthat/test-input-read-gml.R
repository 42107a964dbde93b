gml_lines <- c(
  "Creator \"test\"", "graph [ directed 1 # a comment [",
  "node [ id 7 label \"Pe&#241;a &amp; [Co]\" graphics [ id 1 ] ]",
  "node [ label \"M&uuml;ller\" id 1 ] node [ id 2 ]",
  "edge [ source 7 target 1 value 2.5 ]", "edge [ target 7 source 2 ]", "]"
)

test_that("edges run from winner to loser, between labelled nodes", {
  expect_games(
    read_input(gml_lines),
    "Pe\u00f1a & [Co]>M\u00fcller*2.5", "2>Pe\u00f1a & [Co]"
  )
})

test_that("a graph that igraph writes reads as the graph itself", {
  skip_if_not_installed("igraph")
  withr::local_seed(1)
  edges <- data.frame(
    from = sample(letters[1:5], 20, TRUE), to = sample(letters[6:9], 20, TRUE),
    weight = sample(3, 20, TRUE)
  )
  graph <- igraph::graph_from_data_frame(edges)
  path <- input_file("", ext = ".gml")
  igraph::write_graph(graph, path, "gml")
  expect_games(read_matches(path), in_brief(as_matches(graph)))
})

test_that("undirected, damaged and deep graphs are refused", {
  change <- function(from, to) read_input(sub(from, to, gml_lines))
  expect_refusal(change("directed 1", ""), "graph", "directed")
  expect_refusal(change("source 2", "source 3"), "parse", "Line 6")
  expect_refusal(change("source 2", ""), "parse", "Line 6.*source")
  expect_refusal(change("id 2", "id 1"), "parse", "Line 4")
  expect_refusal(change("value 2.5", "value"), "parse", "Line 5")
  expect_refusal(read_input(gml_lines[-7]), "parse", "end")
  expect_refusal(read_input(strrep("graph [ ", 1e4)), "limit", "100")
})
