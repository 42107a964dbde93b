// What long work needs from its host: threads, progress and interrupts.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>

#include "numerics/crew.h"

namespace pairkern {

class Runtime {
 public:
  explicit Runtime(int threads) : threads_(threads) {}
  virtual ~Runtime() = default;

  // Both may throw to stop the work, so only the main thread calls them.
  virtual void poll() const {}
  // `done` is the share of the stage's work, or negative if that is unknown.
  virtual void progress(const char* /*stage*/, double /*done*/) const {}
  void report(const char* stage) const { progress(stage, -1); }

  int threads() const { return threads_; }
  void work_alone() { threads_ = 1; }

  // Calls task(index, thread) for each index, polling after every `stride` of
  // them. Fewer than `grain` tasks stay on the calling thread.
  template <class Task>
  void for_each(int count, int grain, int stride, const Task& task) const {
    for (int begin = 0; begin < count; begin += stride) {
      const int end = std::min(count, begin + stride);
      if (threads_ > 1 && end - begin >= grain) {
        if (!crew_) crew_ = std::make_unique<Crew>(threads_);
        crew_->run(begin, end, std::cref(task));
      } else {
        for (int i = begin; i < end; ++i) task(i, 0);
      }
      if (end < count) poll();
    }
  }

  // For use inside long serial loops.
  void poll_at(std::size_t iteration) const {
    if (iteration % 65536 == 0) poll();
  }

 private:
  int threads_;
  mutable std::unique_ptr<Crew> crew_;
};

}  // namespace pairkern
