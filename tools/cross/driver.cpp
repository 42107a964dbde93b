// Runs the core on made-up leagues, without R, under each instruction set.
//
//   driver record FILE   writes the results
//   driver compare FILE  holds them to those in the file
//   driver loops FILE    the same, for the direct calls of the loops alone
#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <limits>
#include <map>
#include <stdexcept>
#include <string>
#include <thread>
#include <vector>

#include "fit/fit.h"
#include "latent/sampler.h"
#include "numerics/aligned.h"
#include "numerics/loops.h"
#include "numerics/random.h"

namespace pairkern {
namespace {

using Numbers = std::vector<double>;
constexpr double kInfinity = std::numeric_limits<double>::infinity();

void require(bool holds, const std::string& claim) {
  if (!holds) throw std::runtime_error("it is not so that " + claim);
}

bool flushes() {
  volatile float small = std::numeric_limits<float>::min();
  volatile double tiny = std::numeric_limits<double>::min();
  small = small / 2;
  tiny = tiny / 2;
  return small == 0 && tiny == 0;
}

void check_platform() {
  for (const std::size_t size : {1, 1000, 5000000}) {
    Aligned<float> values(size);
    std::fill_n(values.data(), size, 1.0F);
    require(reinterpret_cast<std::uintptr_t>(values.data()) % 64 == 0,
            "storage starts on a cache line");
  }
  require(processors() >= 1, "there is a processor");

  // Each task waits for the other, so one thread cannot do both.
  Crew crew(2);
  std::atomic<int> begun{0};
  crew.run(0, 2, [&](int, int) {
    using Clock = std::chrono::steady_clock;
    const auto until = Clock::now() + std::chrono::seconds(30);
    ++begun;
    while (begun < 2 && Clock::now() < until) std::this_thread::yield();
    require(begun == 2, "two threads run at once");
    {
      const FlushSubnormals outer;
      { const FlushSubnormals inner; }
      require(flushes(), "subnormal numbers are flushed");
    }
    require(!flushes(), "the flushing ends");
  });
  bool caught = false;
  try {
    crew.run(0, 64, [](int, int) { throw std::domain_error("a test"); });
  } catch (const std::domain_error&) {
    caught = true;
  }
  require(caught, "a task's exception reaches the caller");
}

// Calls every loop, on sizes that leave each kind of remainder.
template <class Real>
Numbers call_loops() {
  constexpr int kRows = 39;
  constexpr int kWidest = 2 * kBlock;
  constexpr int kSize = 2 * kScratchRows * kWidest;
  const Loops<Real>& run = loops<Real>();
  Random random(1, 0);
  const auto drawn = [&](double least, double most) {
    Aligned<Real> values(kSize);
    std::generate_n(values.data(), kSize, [&] {
      return static_cast<Real>(least + (most - least) * random.uniform());
    });
    return values;
  };
  Numbers all;
  const auto keep = [&](const auto* values, int count) {
    all.insert(all.end(), values, values + count);
  };
  const Aligned<Real> a = drawn(0.1, 1);
  const Aligned<Real> b = drawn(-0.3, 0.3);
  Aligned<Real> c = drawn(0.1, 1);
  Aligned<Real> scratch = drawn(0, 0);

  for (int rows = 1; rows < 20; ++rows) {
    run.multiply({a.data(), 7, 1, b.data(), kWidest, c.data(), kWidest, rows, 7,
                  kWidest, static_cast<Store>(rows % 3)});
    keep(c.data(), rows * kWidest);
  }
  run.exp(b.data(), c.data(), kRows);
  keep(c.data(), kRows);
  run.log(a.data(), c.data(), kRows);
  keep(c.data(), kRows);
  const Weighted<Real> terms[] = {{2, a.data()}, {-1, b.data()}};
  run.weighted_sum(terms, 2, c.data(), kWidest);
  keep(c.data(), kWidest);
  double wide[kWidest];
  run.widened_product(a.data(), b.data(), wide, kWidest);
  keep(wide, kWidest);
  all.push_back(run.scaled_exp(wide, c.data(), kRows));
  keep(c.data(), kRows);

  std::vector<Route> routes;
  std::vector<Link> links;
  for (int r = 0; r < kRows; ++r) {
    routes.push_back({{r, r / 2}, kRows + r});
    links.push_back({{r, r / 2}, {kRows + r, r}});
  }
  for (const int width : {kBlock, kWidest}) {
    for (const bool stream : {false, true}) {
      Aligned<Real> messages = drawn(0.1, 1);
      Aligned<Real> beliefs = drawn(0.1, 1);
      const Messages<Real> state{messages.data(), beliefs.data(), width,
                                 scratch.data(), stream};
      const FlushSubnormals flush;
      run.combine(a.data(), messages.data(), kRows, beliefs.data(), width,
                  scratch.data());
      keep(beliefs.data(), width);
      run.send(state, a.data(), routes.data(), kRows);
      keep(messages.data() + kRows * width, kRows * width);
      double sums[kBatch];
      run.contract(state, a.data(), links.data(), kRows, sums, c.data(),
                   Store::kAdd);
      keep(sums, kBatch);
      keep(c.data(), width * width);
    }
  }

  Aligned<Real> gradient = drawn(0, 0);
  const NetworkPass<Real> pass{b.data(), a.data(),       a.data() + kRows,
                               kRows,    scratch.data(), c.data()};
  Real outputs[kRows];
  run.forward(pass, outputs);
  keep(outputs, kRows);
  run.backward(pass, a.data(), gradient.data());
  keep(gradient.data(), NetworkLayout::kSize);

  const Numbers cells(a.data(), a.data() + kRows + kSpareCells + 2);
  const double* x = cells.data();
  Matrix out = Matrix::Zero(kRows + kSpareCells, 6);
  const auto column = [&](int k) { return out.col(k).data(); };
  instruction_set().logistic({x, x + 1, x + 2, kRows, column(0), column(1)});
  instruction_set().add_mixed_odds({x, x + 1, kRows, 3, 0.2, 0.3, column(2),
                                    column(3), column(4), column(5)});
  for (int k = 0; k < out.cols(); ++k) keep(column(k), kRows);
  return all;
}

// Code that needs an aligned stack can survive by luck at any one depth.
[[gnu::noinline]] Numbers call_deeper(Numbers (*call)(), int bytes) {
  auto* room = static_cast<volatile char*>(__builtin_alloca(bytes));
  room[0] = 0;
  Numbers results = call();
  room[0] = 1;
  return results;
}

Numbers loops_at_every_depth(bool single, int /*threads*/) {
  const auto call = single ? call_loops<float> : call_loops<double>;
  const Numbers first = call_deeper(call, 16);
  for (const int bytes : {32, 48, 64}) {
    require(call_deeper(call, bytes) == first,
            "the loops ignore the depth of the stack");
  }
  return first;
}

// Games between the odd and the even players, which gives propagation layers
// wide enough to share between threads. Exact arithmetic decides them, so they
// are the same everywhere.
class Season {
 public:
  Season(int players, int games) : players_(players), weights_(games, 1.0) {
    Random random(2, 0);
    for (int g = 0; g < games; ++g) {
      first_.push_back(2 * random.below(players / 2) + 1);
      second_.push_back(2 * random.below(players / 2) + 2);
      const int luck = random.below(2 * players) - players;
      results_.push_back(first_[g] - second_[g] > luck ? 1 : 0);
    }
  }

  MatchColumns matches() const {
    return {static_cast<int>(results_.size()),
            first_.data(),
            second_.data(),
            results_.data(),
            weights_.data(),
            false,
            nullptr,
            nullptr,
            nullptr,
            {nullptr, static_cast<Index>(results_.size()), 0}};
  }
  League league(const Runtime& runtime) const {
    return {players_, matches(), Vector(), runtime};
  }

 private:
  int players_;
  std::vector<int> first_, second_;
  Numbers results_, weights_;
};

Model learning(const std::string& kernel, const Values& values) {
  return Model({{kernel, values, {"kernel"}, {}}});
}

Model chebyshev(int degree) {
  return learning("chebyshev", {{"terms", Matrix::Zero(degree, degree)},
                                {"strength", number(1)},
                                {"base", number(0)}});
}

// Its tolerances are 0 or loose, so that rounding seldom changes how many steps
// it takes.
struct Fitted {
  Fitted(const Season& season, Model start, int nodes, int steps, bool single,
         int threads)
      : runtime(threads),
        model(std::move(start)),
        league(season.league(runtime)),
        posterior(league, model,
                  {nodes, false, single ? 0 : kInfinity, kInfinity}, runtime) {
    posterior.regrid();
    evidence =
        fit(posterior, model, {true, false, steps, 0, 1e-3, false}, runtime)
            .evidence;
  }

  // The evidence for each game, and each player's mean skill.
  Numbers summary() {
    Numbers all{evidence / league.matches.count};
    // Flat kernels would agree without showing anything.
    require(all[0] > std::log(0.505), "the fit does better than a coin");
    for (int v = 0; v < league.variables; ++v) {
      all.push_back(posterior.propagation().marginal(v).dot(
          posterior.resolution().grid(v).nodes()));
    }
    return all;
  }

  Runtime runtime;
  Model model;
  League league;
  Posterior posterior;
  double evidence = 0;
};

Numbers chebyshev_fit(bool single, int threads) {
  const Season season(1200, 12000);
  return Fitted(season, chebyshev(32), 32, 4, single, threads).summary();
}

// Few nodes spare the emulators most of the network's work.
Numbers neural_fit(bool single, int threads) {
  const Season season(100, 1000);
  const Values start{{"weights", Matrix()}, {"seed", number(1)}};
  return Fitted(season, learning("neural", start), 10, 3, single, threads)
      .summary();
}

// The first draws of the skills and of the kernel's parameters. Hamiltonian
// moves magnify rounding, so later ones would part.
Numbers sampler_run(bool /*single*/, int threads) {
  constexpr int kPlayers = 20;
  constexpr int kDraws = 6;
  const Season season(kPlayers, 150);
  const Model model = learning("warped", {{"roughness", number(0.4)},
                                          {"freedom", number(0)},
                                          {"drawn", number(0)}});
  const Runtime runtime(threads);
  Sampler sampler(model, season.matches(), kPlayers, {}, 2, 1, runtime);
  Matrix draws(kDraws, kPlayers + sampler.odds().parameters().size());
  sampler.draw(1, runtime, draws.leftCols(kPlayers),
               draws.rightCols(draws.cols() - kPlayers));
  return {draws.data(), draws.data() + draws.size()};
}

struct Case {
  std::string name;
  Numbers (*run)(bool single, int threads);
  bool threaded;
  double in_single, in_double;  // the largest differences allowed
};

// The network always trains in single precision, and hundreds of Adam's steps
// magnify the rounding.
const Case kCases[] = {{"loops", loops_at_every_depth, false, 1e-4, 1e-12},
                       {"chebyshev", chebyshev_fit, true, 1e-4, 1e-9},
                       {"neural", neural_fit, true, 1e-2, 1e-2},
                       {"sampler", sampler_run, true, 1e-3, 1e-3}};

// Absolute below 1 and relative above.
double difference(const Numbers& found, const Numbers& expected) {
  if (found.empty() || found.size() != expected.size()) return kInfinity;
  double largest = 0;
  for (std::size_t i = 0; i < found.size(); ++i) {
    const double gap =
        std::abs(found[i] - expected[i]) / std::max(1.0, std::abs(expected[i]));
    if (std::isnan(gap)) return kInfinity;
    largest = std::max(largest, gap);
  }
  return largest;
}

// A file of results has a line for each: its instruction set, its name, a count
// and the numbers.
void write(std::ostream& out, const std::string& set, const std::string& name,
           const Numbers& numbers) {
  out << set << ' ' << name << ' ' << numbers.size() << std::setprecision(17);
  for (const double x : numbers) out << ' ' << x;
  require(static_cast<bool>(out << std::endl), "the results can be written");
}

// By name, those of this instruction set, or else of the last in the file.
std::map<std::string, Numbers> read(const std::string& path,
                                    const std::string& wanted) {
  std::ifstream in(path);
  std::map<std::string, std::map<std::string, Numbers>> by_set;
  std::string set;
  std::string name;
  for (std::size_t count = 0; in >> set >> name >> count;) {
    Numbers& numbers = by_set[set][name];
    numbers.resize(count);
    for (double& x : numbers) in >> x;
  }
  require(in.eof() && !by_set.empty(), path + " holds results");
  return by_set[by_set.count(wanted) > 0 ? wanted : set];
}

// Prints a line for each case and precision, and returns how many failed.
int run_cases(const std::string& mode, const std::string& path,
              std::ostream& out) {
  const std::string set = instruction_set().name;
  const bool recording = mode == "record";
  std::map<std::string, Numbers> expected;
  if (!recording) expected = read(path, set);
  int failures = 0;
  for (const Case& test : kCases) {
    if (mode == "loops" && test.name != "loops") continue;
    for (const bool single : {true, false}) {
      const std::string name = test.name + (single ? "/single" : "/double");
      const Numbers found = test.run(single, 1);
      const bool same = !test.threaded || test.run(single, 2) == found;
      if (recording) write(out, set, name, found);
      const double gap = difference(found, recording ? found : expected[name]);
      const double allowed = single ? test.in_single : test.in_double;
      const bool passed = same && gap <= allowed;
      if (recording && passed) continue;
      std::cout << std::left << std::scientific << std::setprecision(0) << "  "
                << std::setw(10) << set << std::setw(18) << name << "off by "
                << gap << " of " << allowed << " allowed"
                << (same ? "" : "; two threads differ from one")
                << (passed ? "" : "  FAILED") << std::endl;
      failures += passed ? 0 : 1;
    }
  }
  return failures;
}

}  // namespace
}  // namespace pairkern

int main(int count, char** arguments) {
  using namespace pairkern;
  const std::string mode = count == 3 ? arguments[1] : "";
  if (mode != "record" && mode != "compare" && mode != "loops") {
    std::cerr << "Usage: driver record|compare|loops FILE\n";
    return 2;
  }
  try {
    check_platform();
    std::ofstream out;
    if (mode == "record") out.open(arguments[2]);
    int failures = 0;
    for (const InstructionSet* set : instruction_sets()) {
      select_instruction_set(set->name);
      failures += run_cases(mode, arguments[2], out);
    }
    return failures == 0 ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << "FAILED: " << error.what() << '\n';
    return 1;
  }
}
