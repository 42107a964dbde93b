template:
  bootstrap: 5

reference:
- title: Get matches in
  contents:
  - read_matches
  - as_matches
  - set_aside
  - likely_twins
- title: Fit
  contents:
  - starts_with("pairkern")
  - update.pairkern
- title: Read the ranking
  contents:
  - starts_with("skill")
  - rank_intervals
  - sample_skills
  - probability_better
  - matches("^(summary|coef|logLik|fitted|tidy)[.]pairkern$")
- title: Kernels
  contents:
  - fitted_kernel
  - win_probability
  - summary.pairkern_kernel
  - as_kernel
  - starts_with("kernel_")
- title: Predict and plan
  contents:
  - predict.pairkern
  - simulate_season
  - simulate_contest
  - simulate_bracket
  - suggest_matches
- title: Check a model
  contents:
  - compare_kernels
  - goodness_of_fit
  - judges
  - backtest
  - score_forecasts
  - simulate_bets
- title: Simulate
  contents:
  - simulate_matches
  - simulate.pairkern
- title: Plot
  contents:
  - starts_with("plot_")
  - autoplot.pairkern
  - autoplot.pairkern_season
- title: Case studies
  contents:
  - starts_with("case_study_")

articles:
- title: Using pairkern
  navbar: ~
  contents:
  - matches("^(pairkern|getting-data-in|draws|time)$")
- title: Guides
  navbar: Guides
  contents:
  - matches("^(animals|league|leaderboard|judging|teams)$")
- title: Case studies
  navbar: Case studies
  contents:
  - synthetic
  - hierarchies
  - tennis
- title: How it works
  navbar: How it works
  contents:
  - matches("^(method|performance)$")
