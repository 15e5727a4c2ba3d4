// What differs between a computer and a web page. With file, staging and nameless_file beside it,
// this holds every call to the operating system, and it alone starts threads.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <future>
#include <string>

namespace stablevote {

// False in a page.
bool has_threads();

// Starts the work on another thread. Where there are none, waiting for it does it.
std::future<void> in_background(std::function<void()> work);

// Both return 0, or else -1 with errno set, which is ENOSYS or EINVAL where they cannot be done.
int rename_unless_taken(const std::filesystem::path& from, const std::filesystem::path& to);
int exchange_paths(const std::filesystem::path& one, const std::filesystem::path& other);

bool may_write_in(const std::filesystem::path& folder);

// Only advice, so it cannot fail.
void advise_huge_pages(void* memory, std::size_t bytes);

std::string environment(const char* name);  // empty if unset
std::int64_t seconds_since_1970();
std::uint32_t random_below(std::uint32_t bound);  // and unpredictable

}  // namespace stablevote
