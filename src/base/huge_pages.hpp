// An allocator for large tables that are read at random, where huge pages save much waiting.
#pragma once

#include <cstddef>
#include <new>

#include "base/system.hpp"

namespace stablevote {

template <typename T>
struct HugePages {
  using value_type = T;
  static constexpr std::size_t page_bytes = std::size_t{1} << 21;

  HugePages() = default;
  template <typename Other>
  explicit HugePages(const HugePages<Other>&) {}
  bool operator==(const HugePages&) const = default;

  T* allocate(std::size_t count) {
    if (count * sizeof(T) < page_bytes) return static_cast<T*>(::operator new(count * sizeof(T)));
    void* memory = ::operator new (count * sizeof(T), std::align_val_t{page_bytes});
    advise_huge_pages(memory, count * sizeof(T));
    return static_cast<T*>(memory);
  }

  void deallocate(T* memory, std::size_t count) {
    if (count * sizeof(T) < page_bytes) return ::operator delete(memory);
    ::operator delete (memory, std::align_val_t{page_bytes});
  }
};

}  // namespace stablevote
