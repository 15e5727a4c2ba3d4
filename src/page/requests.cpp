#include "page/requests.hpp"

#include <cstdio>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/text.hpp"

namespace stablevote::page {
namespace {

Json dispatch(const Json& request, const Progress& progress) {
  const std::string task = request.at("task");
  if (task == "sort") return sort_out(request);
  if (task == "makeKey") return make_key(request);
  if (task == "openKey") return open_key(request);
  if (task == "draft") return draft(request, progress);
  if (task == "review") return review(request, progress);
  if (task == "count") return tally(request, progress);
  if (task == "verify") return verify(request, progress);
  if (task == "recount") return recount(request, progress);
  if (task == "sign") return sign(request, progress);
  if (task == "find") return find(request, progress);
  if (task == "explain") return explain(request, progress);
  return {{"version", program_version()}};
}

Json failed(const Error& error) {
  std::string message = for_the_page(error.what());
  if (error.kind() == Error::Kind::limit) {
    message += " The command-line program can take more than this page can.";
  }
  return {{"error", message}};
}

Json attempt(const std::string& request, const Progress& progress) try {
  return dispatch(Json::parse(request), progress);
} catch (const Error& error) {
  return failed(error);
} catch (const std::bad_alloc&) {
  return failed(past_limit("The page has run out of memory."));
} catch (const std::exception& error) {
  return failed(bad_input("An unexpected fault stopped the work: {}", printable(error.what())));
}

}  // namespace

std::string reply_to(const std::string& request, const Progress& progress) {
  return attempt(request, progress).dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace stablevote::page

// The module's one entry. Progress goes out as lines on standard output, and the reply lasts until
// the next request.
extern "C" const char* stablevote_reply(const char* request) {
  static std::string reply;
  reply = stablevote::page::reply_to(request, [](std::string_view task, auto done, auto total) {
    std::puts(fmt::format("{}\t{}\t{}", done, total, stablevote::printable(task)).c_str());
  });
  return reply.c_str();
}
