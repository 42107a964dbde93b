// Every threshold at which a fit changes course, for C++ and for R.
#pragma once

#include <stdexcept>
#include <string_view>
#include <utility>

namespace pairkern {

constexpr std::pair<std::string_view, double> kPolicy[] = {
    // On smaller graphs threads would meet every few microseconds, and on a
    // busy machine each meeting can wait for a whole time slice.
    {"least_threaded_edges", 5e4},
    // But with this many distinct records, a step of EM is mostly building
    // their factors, for which threads meet a few times.
    {"least_threaded_records", 300},
    // From this many games or edges, rounding and loose tolerances are lost in
    // the noise of the data, and they halve time and memory.
    {"large", 2e4},
    // Below this many games, converging fully costs nothing.
    {"small", 1e3},

    // With more games per player than this, posteriors lock onto the plain
    // nodes and EM crawls, so it starts on thinned records, or not at all. With
    // more for one pair, its factor is a ridge narrower than any grid.
    {"dense_games", 200},
    // Larger graphs get one start: many players smooth local optima away.
    {"most_edges_for_starts", 2e4},
    // Enough EM steps to tell a good start from a poor one.
    {"trial_steps", 20},
    // On a few sparse edges EM can collapse to a flat kernel, or crawl. Up to
    // this many, it costs little to check it against fixed kernels.
    {"most_edges_for_audit", 400},
    // Inexact steps make the objective dip, so it is judged over this many.
    {"window_steps", 5},
    // Messages that have not settled by then are circling.
    {"most_sweeps", 300},
    // A belief that moves by less than this in a sweep has settled.
    {"settled_change", 5e-3},
    // With more rows than this, one deal of folds is as good as two.
    {"most_rows_dealt_twice", 1e5},
    // The fits of folds stop this many times sooner, which moves a held-out
    // loss by about 0.0001.
    {"fold_tolerance", 10},
    // The log evidence that jumps must add. Where there are none, chance gives
    // this much in about one league in forty.
    {"jumps_price", 2},

    // Covariates reach propagation as shifts in log odds, rounded to a step of
    // at most this, which adds under 0.0007 to a match's log loss. With fewer
    // matches than the second, the step is finer in proportion, down to a
    // tenth.
    {"widest_shift_step", 0.25},
    {"finely_shifted", 2000},
    // Effects move only if that gains this much: a fifth of a standard error.
    {"least_effect_gain", 0.02},
    // With covariates, most pairs that met a few times have a record of their
    // own. From this many matches on, such a pair gets an edge for each.
    {"matches_to_split", 5e4},
    {"most_split", 8},
    // On the grid each format costs a set of tables, and each context a score
    // per player.
    {"most_labels", 100},
    // Margins get up to this many levels, of at least this many wins each.
    {"most_levels", 6},
    {"least_in_level", 15},

    // A bell of standard deviation s on nodes h apart has a sum of squared
    // masses of h / (3.5 s). At "sharp" s is 0.6 h, where the rule errs by
    // 0.2%; at "blunt" half as many nodes would do.
    {"sharp", 0.47},
    {"blunt", 0.12},
    // Cubics follow log chances while log odds rise by less than this from one
    // node of the table to the next.
    {"steepest_step", 1.5},
    // Moving grids restarts their factors, so EM does it seldom.
    {"refocus_every", 6},
    {"most_refocuses", 8},
    // Focused grids may add this many factors, each rebuilt at every EM step.
    {"extra_factors", 2e4},
    // Linked skills share plain nodes, which double while this share of them is
    // too sharp. Each doubling costs four times as much.
    {"unresolved_to_double", 0.25},
    {"most_linked_nodes", 128},
    // A skill that takes many days to move by this much of a normal score is
    // held still between them, so a rate near 0 gives the fit without drift.
    {"least_movement", 0.01},
    // Each distinct step costs a matrix, so rows and periods are gathered into
    // about this many ticks at most.
    {"most_ticks", 1000},
    // Those first seen in this many days are the field itself, whose
    // percentiles are uniform by definition. Later players are entrants.
    {"founding_days", 180},

    // Propagation takes teammates for independent, which understates a variance
    // by about their tie. Above this one, they are solved together, in circles
    // of so many players, or of twice the largest side if that is more. A
    // circle's cost can grow as the cube of its size.
    {"least_partnership", 0.005},
    {"circle_players", 24},
    {"most_circle_players", 256},

    // Up to either of these, the data leave the kernel uncertain. Among more
    // players, doubt about the others adds about 1% to a rating's variance or
    // less, so marginals suffice for ratings.
    {"small_players", 160},
    {"small_games", 2000},
    // The latent engine runs unasked up to this many scores, and pairs that
    // met, each counted as often as a side has members.
    {"most_latent_scores", 2e4},
    {"most_latent_pairs", 2e5},
    // And it reads orders whole up to this many entries in them.
    {"most_latent_seats", 2e6},
    // Judges are allowed for unasked in up to so many rows: a few minutes'
    // work.
    {"most_judged_unasked", 1e6},
    // Results cluster by a column beyond doubt at so many standard errors.
    {"clear_clusters", 4},
    // Where one side wins more of a judge's rows, the winner was put first.
    {"most_one_sided", 0.9},
    // A factor with more entries than this for each cell or score would cost
    // more than the results do.
    {"fill_per_cell", 20},
    // A chain's work, in rows of results, unless that is too little for every
    // rating to have so many effective draws. It keeps a season within half a
    // second.
    {"latent_work", 3e6},
    {"least_draws", 100},
    // Beyond this work, which takes some forty seconds, a chain makes do with
    // fewer, however poorly it mixes.
    {"most_work", 3e9},

    // Each probe for loops is a linear solve on the whole graph.
    {"probes", 12},
    {"most_edges_for_probes", 2e6},
    // The most by which loops may widen a standard deviation unmended. At this
    // ratio, an interval that claims 90 percent covers 88.
    {"tolerated_inflation", 1.06},
    // A learned kernel fixes one spacing of the percentiles. Where posteriors
    // are narrower than this many times the spread among spacings, an interval
    // that claims 90 percent covers under 83.
    {"pinned_ratio", 1.5},
    // Users are told beforehand of more work than this, in all the chains: some
    // ten seconds.
    {"announced_work", 1e9},
    // The skills that a fit keeps from each chain, which bounds its size.
    {"kept_skills", 1e4},
    // A fit keeps the draws of a block of up to so many offsets. In a larger
    // one each has few games, so they are all but independent, and moments
    // serve.
    {"most_kept_offsets", 2e4},
    // Up to so many players, every one must have the draws that are wanted.
    {"most_all_mixed", 200},
    // The usual R-hat beyond which chains disagree.
    {"most_rhat", 1.1},

    // Ratings take every pair of a field up to this size. A larger one is
    // shared out between as many skills, which errs by under 0.01 in log odds.
    {"most_rated_exactly", 128},
    // The best flexible kernel has flat stretches where the truth may slope.
    // Results detect a variance of ratings there only beyond this many times
    // that of a typical rating, over the root of the players. The multiple is
    // from simulated leagues of 250 to 3,000.
    {"hidden_variance", 3},
    // Results without upsets set no limit to the gaps in log odds, whose
    // posterior mean is then infinite. So a draw's ratings spread at most this
    // many times as far as the median draw's. Users are told if that binds in
    // enough of the draws to move an interval.
    {"widest_draw", 2},
    {"noticed_share", 0.05},
    // Ratings are differences, so even where propagation gets each player right
    // they are drawn jointly, if the sampler's work is as little as this.
    {"most_sampled_for_ratings", 4000},

    // Ranks come from the sampler up to this much work. Beyond it, where
    // propagation is trusted, from independent draws of its marginals.
    {"most_sampled_for_ranks", 3e4},
    // A backtest with drift refits each day. With this many earlier matches,
    // one day moves them too little for that to be worth it.
    {"least_replayed", 2000},

    // The share of too sharp posteriors that a reader would notice.
    {"unresolved_to_caution", 0.1},
    // A kernel under which the strong beat the weak no more often is flat.
    {"flat_chance", 0.52},
    // Suggestions weigh every pair among this many players within a second.
    {"searched_in_full", 200},
};

constexpr double policy(std::string_view name) {
  for (const auto& entry : kPolicy) {
    if (entry.first == name) return entry.second;
  }
  throw std::invalid_argument("no such threshold");
}

}  // namespace pairkern
