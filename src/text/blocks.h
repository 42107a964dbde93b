// A file as blocks of whole lines, so that it need never be in memory at once.
#pragma once

#include <algorithm>
#include <fstream>
#include <string>
#include <string_view>

namespace pairkern {

using Text = std::string_view;

constexpr Text kByteOrderMark = "\xEF\xBB\xBF";

class Blocks {
 public:
  // Starts after any byte-order mark.
  explicit Blocks(const std::string& path) : file_(path, std::ios::binary) {
    pass(0);
    if (lines().substr(0, 3) == kByteOrderMark) pass(3);
  }

  // Empty at the end of the file.
  Text lines() const { return {held_.data(), whole_}; }
  // Where in the file they begin.
  std::size_t offset() const { return offset_; }
  bool is_last() const { return !file_; }
  bool failed() const { return !file_.is_open() || file_.bad(); }

  // Lets go of so many bytes. What is left at least doubles, so a long row
  // costs no more than its length.
  void pass(std::size_t bytes) {
    constexpr std::size_t kBlock = 1U << 17U;
    held_.erase(0, bytes);
    offset_ += bytes;
    do {
      const std::size_t size = held_.size();
      if (file_) {
        held_.resize(size + std::max(size, kBlock));
        file_.read(&held_[size],
                   static_cast<std::streamsize>(held_.size() - size));
        held_.resize(size + file_.gcount());
      }
      whole_ = file_ ? held_.rfind('\n') + 1 : held_.size();
    } while (whole_ == 0 && file_);
  }

 private:
  std::ifstream file_;
  std::string held_;
  std::size_t whole_ = 0, offset_ = 0;
};

}  // namespace pairkern
