// Uninitialised storage that starts on a cache line.
#pragma once

#include <cstddef>
#include <memory>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace pairkern {

template <class T>
class Aligned {
 public:
  Aligned() = default;

  explicit Aligned(std::size_t size) : size_(size) {
    const std::size_t bytes = size * sizeof(T);
    const std::size_t boundary = bytes >= 2 * kHugePage ? kHugePage : 64;
    std::size_t space = bytes + boundary;
    storage_.reset(new char[space]);  // NOLINT: make_unique would zero it
    void* start = storage_.get();
    data_ = static_cast<T*>(std::align(boundary, bytes, start, space));
#ifdef MADV_HUGEPAGE
    // Scattered writes to gigabytes of small pages wait on the page table.
    if (boundary == kHugePage) madvise(data_, bytes, MADV_HUGEPAGE);
#endif
  }

  T* data() { return data_; }
  const T* data() const { return data_; }
  std::size_t size() const { return size_; }

 private:
  static constexpr std::size_t kHugePage = std::size_t{2} << 20;
  std::unique_ptr<char[]> storage_;
  T* data_ = nullptr;
  std::size_t size_ = 0;
};

}  // namespace pairkern
