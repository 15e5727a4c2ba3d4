// Past any of these, reading stops at once. All are far above real use; docs/limits.md lists them.
#pragma once

#include <cstddef>
#include <cstdint>

namespace stablevote {

inline constexpr std::size_t max_line_bytes = std::size_t{16} << 20;  // or a table's row
inline constexpr std::size_t max_field_bytes = std::size_t{1} << 20;
inline constexpr std::size_t max_columns = 16'384;
inline constexpr std::size_t max_nesting = 64;  // of XML, JSON and folders
inline constexpr std::size_t max_files = 5'000'000;
inline constexpr std::size_t max_dropped_names = 100'000;  // that a CEF file's Candidates lacks
inline constexpr std::uint64_t max_unzipped_bytes = std::uint64_t{256} << 30;
inline constexpr std::uint64_t max_zip_ratio = 500;  // unzipped to zipped, past free_of_ratio
inline constexpr std::uint64_t free_of_ratio = std::uint64_t{64} << 20;
inline constexpr std::size_t max_scattered_marks = 100'000'000;  // where each has a row of its own
inline constexpr std::size_t max_ods_sheets = 256;
inline constexpr std::int64_t max_ods_rows = std::int64_t{1} << 24;
inline constexpr std::uint64_t max_ods_ratio = 10;  // cells written out to XML, past free_of_ratio

}  // namespace stablevote
