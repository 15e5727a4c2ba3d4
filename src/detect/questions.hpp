// Detection's questions, in plain words. Each goes with a message that names the keys.
#pragma once

#include "base/question.hpp"
#include "detect/table.hpp"

namespace stablevote::detect::ask {

Question which_end(bool of_lists, const std::string& evidence);
Question what_zero_means(const std::string& where);
Question what_cell_means(const std::string& where, std::string_view text);
Question rank_labels(const std::string& file, const std::vector<std::string>& texts = {});
Question whether_filler(const std::string& file, const std::string& name);

Question whether_header(const std::string& where, std::int64_t place);
Question whether_ballot(const std::string& where, const std::string& keys);
Question which_layout(const std::string& file);
Question which_columns(const std::string& finding);
Question what_column_is(const Table& table, std::size_t column,
                        const std::string& keys_if_nothing = "");
Question about_high_numbers(const Table& table, std::size_t column);
Question which_column(const Table& table, const Columns& columns, const std::string& key,
                      const std::string& words, const std::string& if_none);
Question who_stands(const std::string& finding);
Question whether_unfinished(const std::string& where, const std::string& meaning);

// A question whose one answer is that the file is right as it stands.
Question whether(const std::string& words, const std::string& yes, const std::string& keys);

// Gives each question that asks for a list the table's own items to choose from.
Error with_items(const Error& error, const Table& table);

}  // namespace stablevote::detect::ask
