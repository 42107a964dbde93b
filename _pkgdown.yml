template:
  bootstrap: 5

reference:
- title: From a file to a page
  contents:
  - read_matches
  - pairkern
  - leaderboard
  - plot_skills
  - write_report
- title: Get matches in
  contents:
  - as_matches
  - set_aside
  - likely_twins
- title: Look into a fit
  contents:
  - summary.pairkern
  - coef.pairkern
  - skill_history
  - judges
  - goodness_of_fit
  - pairkern_control
- title: Predict and plan
  contents:
  - predict.pairkern
  - simulate_season
  - suggest_matches
  - backtest
  - score_forecasts
- title: Kernels
  contents:
  - kernel_bradley_terry
  - plot_kernel
  - simulate_matches
  - case_study_data

articles:
- title: Using pairkern
  navbar: ~
  contents:
  - pairkern
  - getting-data-in
  - draws
  - time
- title: Guides
  navbar: Guides
  contents:
  - animals
  - league
  - leaderboard
  - judging
  - teams
- title: Case studies
  navbar: Case studies
  contents:
  - synthetic
  - hierarchies
  - tennis
- title: How it works
  navbar: How it works
  contents:
  - method
  - performance
