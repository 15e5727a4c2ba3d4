#include "base/error.hpp"

namespace stablevote {

Error Error::asking(std::vector<Question> questions) const {
  std::erase_if(questions, [](const Question& question) { return question.words.empty(); });
  Error error = *this;
  error.questions_ = std::make_shared<const std::vector<Question>>(std::move(questions));
  return error;
}

Error Error::asking(Question question) const { return asking(std::vector{std::move(question)}); }

std::vector<Question> Error::questions() const {
  return questions_ ? *questions_ : std::vector<Question>();
}

}  // namespace stablevote
