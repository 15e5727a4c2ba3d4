# Writes build_info.hpp for `stablevote --version`. Included, this file sets itself up to run as a
# script in every build, so that the commit is never stale.
if(NOT CMAKE_SCRIPT_MODE_FILE)
  string(JOIN ", " libraries
         "${CMAKE_CXX_COMPILER_ID} C++ ${CMAKE_CXX_COMPILER_VERSION}" "Boost ${Boost_VERSION}"
         "fmt ${fmt_VERSION}" "nlohmann-json ${nlohmann_json_VERSION}"
         "simdjson ${simdjson_VERSION}" "spdlog ${spdlog_VERSION}" "yaml-cpp ${yaml_VERSION}")
  set(header ${PROJECT_BINARY_DIR}/generated/build_info.hpp)
  add_custom_target(stablevote_build_info BYPRODUCTS ${header} COMMENT "Finding the commit" VERBATIM
                    COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DHEADER=${header}
                            -DVERSION=${PROJECT_VERSION} -DLIBRARIES=${libraries}
                            -P ${CMAKE_CURRENT_LIST_FILE})
  # Only this one file is compiled again when the commit changes.
  function(stablevote_knows_commit target file)
    add_dependencies(${target} stablevote_build_info)
    set_source_files_properties(${file} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    target_include_directories(${target} PRIVATE ${PROJECT_BINARY_DIR}/generated)
  endfunction()
  return()
endif()

if(EXISTS ${SOURCE}/.git)
  execute_process(COMMAND git describe --always --abbrev=12 --exclude=* --dirty=+changes
                  WORKING_DIRECTORY ${SOURCE} OUTPUT_VARIABLE commit
                  OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()
if(NOT commit)
  set(commit unknown)
endif()
file(CONFIGURE OUTPUT ${HEADER} @ONLY CONTENT [[
#pragma once
namespace stablevote::build {
inline constexpr const char* version = "@VERSION@";
inline constexpr const char* commit = "@commit@";
inline constexpr const char* libraries = "@LIBRARIES@";
}
]])
