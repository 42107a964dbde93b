// What long work needs from its host: threads, progress and interrupts.
#pragma once

#include <algorithm>
#include <cstddef>
#include <exception>

#ifdef _OPENMP
#include <omp.h>
#endif

namespace pairkern {

class Runtime {
 public:
  explicit Runtime(int threads) : threads_(threads) {}
  virtual ~Runtime() = default;

  // Both may throw to stop the work, so only the main thread calls them.
  virtual void poll() const {}
  virtual void report(const char* /*stage*/) const {}

  int threads() const { return threads_; }
  void set_threads(int threads) { threads_ = threads; }

  // Calls task(index, thread) for each index, polling after every `stride` of
  // them. Fewer than `grain` tasks stay on the calling thread.
  template <class Task>
  void for_each(int count, int grain, int stride, const Task& task) const {
    for (int begin = 0; begin < count; begin += stride) {
      const int end = std::min(count, begin + stride);
      if (threads_ > 1 && end - begin >= grain) {
        spread(begin, end, task);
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
  template <class Task>
  void spread(int begin, int end, const Task& task) const {
#ifdef _OPENMP
    std::exception_ptr failure;
    const int share = std::max(1, (end - begin) / (16 * threads_));
#pragma omp parallel for num_threads(threads_) schedule(dynamic, share)
    for (int i = begin; i < end; ++i) {
      try {
        task(i, omp_get_thread_num());
      } catch (...) {
#pragma omp critical(pairkern_failure)
        failure = std::current_exception();
      }
    }
    if (failure) std::rethrow_exception(failure);
#else
    for (int i = begin; i < end; ++i) task(i, 0);
#endif
  }

  int threads_;
};

}  // namespace pairkern
