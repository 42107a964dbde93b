// Threads that share out the steps of a loop.
#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace pairkern {

// A crew lives for one call from the host, so no thread is left for a fork to
// lose. OpenMP's threads outlive their work, and a forked child waits for them
// for ever.
class Crew {
 public:
  using Task = std::function<void(int index, int thread)>;

  // The caller counts as thread 0.
  explicit Crew(int threads);
  ~Crew();
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;

  // Returns once every index is done, and rethrows what a task threw.
  void run(int begin, int end, const Task& task);

 private:
  void serve(int thread);
  void work(int thread);

  std::vector<std::thread> helpers_;
  std::mutex mutex_;
  std::condition_variable posted_, finished_;
  std::atomic<int> round_{0}, busy_{0}, next_{0};
  const Task* task_ = nullptr;  // null between rounds
  int end_ = 0;
  int share_ = 1;
  bool stopping_ = false;
  std::exception_ptr failure_;
};

// Those on which this process may run.
int processors();

}  // namespace pairkern
