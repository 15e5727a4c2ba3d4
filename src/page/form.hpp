// A spec as the page's form holds it: the same keys in JSON, with every value a string.
#pragma once

#include "base/question.hpp"
#include "page/requests.hpp"

namespace stablevote::page {

Json form_of(const spec::Spec& spec);

// Leaves out what is empty or does not apply. Throws as read_spec() does.
spec::Spec spec_of(Json form);

// A question with the keys that each answer sets. With `promised` rules, most answers are rulings.
Json question_json(const Question& question, const spec::Spec& spec, std::size_t contest,
                   bool promised);

// `answer` has that question, the `keys` chosen or the `items` listed, and any ruling's `reason`.
void apply_answer(const Json& answer, Json& form);

}  // namespace stablevote::page
