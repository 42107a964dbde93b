#include "numerics/crew.h"

#include <algorithm>
#include <chrono>
#include <system_error>
#include <utility>

#ifdef __linux__
#include <sched.h>
#endif

namespace pairkern {
namespace {

// Waking from sleep takes longer than most gaps between rounds.
template <class Ready>
void linger(const Ready& ready) {
  using Clock = std::chrono::steady_clock;
  const auto until = Clock::now() + std::chrono::microseconds(300);
  while (!ready() && Clock::now() < until) std::this_thread::yield();
}

}  // namespace

Crew::Crew(int threads) {
  helpers_.reserve(threads);
  try {
    for (int t = 1; t < threads; ++t)
      helpers_.emplace_back(&Crew::serve, this, t);
  } catch (const std::system_error&) {
    // The system allows no more threads, and results do not depend on them.
  }
}

Crew::~Crew() {
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    stopping_ = true;
    ++round_;
  }
  posted_.notify_all();
  for (std::thread& helper : helpers_) helper.join();
}

void Crew::run(int begin, int end, const Task& task) {
  std::unique_lock<std::mutex> lock(mutex_);
  task_ = &task;
  next_ = begin;
  end_ = end;
  share_ =
      std::max(1, (end - begin) / static_cast<int>(16 * helpers_.size() + 16));
  ++round_;
  lock.unlock();
  posted_.notify_all();
  work(0);
  const auto idle = [&] { return busy_ == 0; };
  linger(idle);
  lock.lock();
  finished_.wait(lock, idle);
  task_ = nullptr;
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void Crew::serve(int thread) {
  for (int seen = 0;;) {
    const auto posted = [&] { return round_ != seen; };
    linger(posted);
    std::unique_lock<std::mutex> lock(mutex_);
    posted_.wait(lock, posted);
    if (stopping_) return;
    seen = round_;
    if (task_ == nullptr) continue;
    ++busy_;
    lock.unlock();
    work(thread);
    lock.lock();
    if (--busy_ == 0) finished_.notify_one();
  }
}

void Crew::work(int thread) {
  try {
    for (int from = 0; (from = next_.fetch_add(share_)) < end_;) {
      const int to = std::min(end_, from + share_);
      for (int i = from; i < to; ++i) (*task_)(i, thread);
    }
  } catch (...) {
    const std::lock_guard<std::mutex> lock(mutex_);
    failure_ = std::current_exception();
  }
}

int processors() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    return CPU_COUNT(&allowed);
  }
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

}  // namespace pairkern
