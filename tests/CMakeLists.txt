find_package(Catch2 REQUIRED)
find_library(RAPIDCHECK rapidcheck REQUIRED)
option(STABLEVOTE_LIBFUZZER "Build tests/fuzz with libFuzzer too" OFF)

# Tests are slow to optimise and quick to run, but for those that search.
function(stablevote_test_code target)
  stablevote_warnings(${target})
  if(NOT target MATCHES "^test_(count|study)$")
    target_compile_options(${target} PRIVATE -O0)
  endif()
endfunction()

add_library(test_support STATIC support/main.cpp support/files.cpp support/zipping.cpp)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC Catch2::Catch2 ${RAPIDCHECK} nlohmann_json::nlohmann_json
                      PRIVATE PkgConfig::zip stablevote_base)
target_compile_definitions(test_support PRIVATE PROJECT_ROOT="${PROJECT_SOURCE_DIR}")
stablevote_test_code(test_support)

# Links all of one folder and only what that folder may use, so a wrong dependency fails to link.
function(stablevote_test name folder)
  add_executable(test_${name} ${ARGN})
  target_link_libraries(test_${name} PRIVATE test_support -Wl,--whole-archive
                        $<TARGET_FILE:stablevote_${folder}> -Wl,--no-whole-archive
                        stablevote_${folder})
  stablevote_test_code(test_${name})
  add_test(NAME ${name} COMMAND test_${name})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "RC_PARAMS=seed=20230211")
endfunction()

foreach(name base count ballot api spec input syntax detect readers record report study)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  stablevote_test(${name} ${name} ${sources})
endforeach()

# Detection and the readers together, from a file to its rankings.
file(GLOB sources CONFIGURE_DEPENDS reading/*.cpp)
stablevote_test(reading pipeline ${sources})

stablevote_test(forgery pipeline pipeline/forgery_test.cpp)
stablevote_test(fuzz_seeds pipeline fuzz/replay_test.cpp fuzz/targets.cpp)
if(STABLEVOTE_LIBFUZZER)
  add_executable(fuzzer fuzz/libfuzzer.cpp support/files.cpp support/zipping.cpp fuzz/targets.cpp)
  target_include_directories(fuzzer PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_definitions(fuzzer PRIVATE PROJECT_ROOT="${PROJECT_SOURCE_DIR}")
  target_link_libraries(fuzzer PRIVATE stablevote_pipeline PkgConfig::zip -fsanitize=fuzzer)
else()
  # Compiled all the same, so that it cannot rot.
  add_library(fuzzer OBJECT fuzz/libfuzzer.cpp)
  target_link_libraries(fuzzer PRIVATE test_support stablevote_base)
endif()
stablevote_warnings(fuzzer)

# Each C++ file of bench/ is a program, run by bench/run.
file(GLOB benchmarks CONFIGURE_DEPENDS bench/*.cpp)
foreach(source ${benchmarks})
  get_filename_component(name ${source} NAME_WE)
  add_executable(bench_${name} ${source})
  target_include_directories(bench_${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(bench_${name} PRIVATE stablevote_report)
  stablevote_warnings(bench_${name})
endforeach()
