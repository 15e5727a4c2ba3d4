cmake_minimum_required(VERSION 3.22)
project(stablevote VERSION 1.1.0 LANGUAGES C CXX
        DESCRIPTION "Auditable Stable Voting tabulator")

option(STABLEVOTE_PROGRAM "Build the program as well as the library" ${PROJECT_IS_TOP_LEVEL})
option(STABLEVOTE_TESTS "Build the tests and benchmarks" OFF)
option(STABLEVOTE_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
# The binary must not depend on the folder that it was built in.
add_compile_options(-ffile-prefix-map=${PROJECT_SOURCE_DIR}=.)

if(EMSCRIPTEN)
  list(PREPEND CMAKE_CXX_COMPILER_LAUNCHER ${PROJECT_SOURCE_DIR}/page/compile)
  include(cmake/PageLibraries.cmake)
else()
  include(cmake/Dependencies.cmake)
endif()
include(cmake/Folders.cmake)

# The table in docs/architecture.md, as targets.
stablevote_folder(base PUBLIC fmt::fmt PRIVATE OpenSSL::Crypto PkgConfig::utf8proc Threads::Threads)
stablevote_folder(count PUBLIC stablevote_base)
stablevote_folder(ballot PUBLIC stablevote_base)
stablevote_folder(api PUBLIC stablevote_count stablevote_ballot)
target_include_directories(stablevote_api PUBLIC include)
set_target_properties(stablevote_base stablevote_count stablevote_ballot stablevote_api
                      PROPERTIES POSITION_INDEPENDENT_CODE ON)

# The public library: one archive, and none of the internal headers.
add_library(stablevote STATIC $<TARGET_OBJECTS:stablevote_api> $<TARGET_OBJECTS:stablevote_ballot>
            $<TARGET_OBJECTS:stablevote_count> $<TARGET_OBJECTS:stablevote_base>)
add_library(stablevote::stablevote ALIAS stablevote)
target_include_directories(stablevote PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(stablevote PUBLIC cxx_std_20)
target_link_libraries(stablevote PRIVATE fmt::fmt OpenSSL::Crypto PkgConfig::utf8proc
                      Threads::Threads)

if(NOT STABLEVOTE_PROGRAM)
  return()
endif()

stablevote_folder(spec PUBLIC stablevote_count stablevote_ballot PRIVATE PkgConfig::yaml)
stablevote_folder(input PUBLIC stablevote_base PRIVATE simdjson::simdjson PkgConfig::zip ZLIB::ZLIB)
stablevote_folder(syntax PUBLIC stablevote_input PRIVATE simdjson::simdjson EXPAT::EXPAT)
stablevote_folder(detect PUBLIC stablevote_syntax stablevote_spec)
stablevote_folder(readers PUBLIC stablevote_syntax stablevote_ballot stablevote_spec)
stablevote_folder(record PUBLIC stablevote_spec nlohmann_json::nlohmann_json
                  PRIVATE OpenSSL::Crypto spdlog::spdlog simdjson::simdjson PkgConfig::zip)
stablevote_folder(report PUBLIC stablevote_record)
stablevote_folder(pipeline PUBLIC stablevote_detect stablevote_readers stablevote_report)
include(cmake/BuildInfo.cmake)

# The page's front is compiled natively too, for the linters and the tests.
if(EMSCRIPTEN OR STABLEVOTE_TESTS)
  stablevote_folder(page PUBLIC stablevote_pipeline)
  stablevote_knows_commit(stablevote_page src/page/views.cpp)
endif()
if(EMSCRIPTEN)
  stablevote_page_module(stablevote_page)
  return()
endif()

stablevote_folder(study PUBLIC stablevote_count stablevote_ballot PRIVATE Threads::Threads)

file(GLOB cli_sources CONFIGURE_DEPENDS src/cli/*.cpp)
add_executable(stablevote_cli ${cli_sources})
set_target_properties(stablevote_cli PROPERTIES OUTPUT_NAME stablevote)
stablevote_warnings(stablevote_cli)
target_link_libraries(stablevote_cli PRIVATE stablevote_pipeline stablevote_study
                      Boost::program_options Threads::Threads)
stablevote_knows_commit(stablevote_cli src/cli/version.cpp)

include(cmake/Install.cmake)

if(STABLEVOTE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
