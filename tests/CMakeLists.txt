find_package(Catch2 REQUIRED)
find_library(RAPIDCHECK rapidcheck REQUIRED)
find_package(nlohmann_json REQUIRED)

add_library(test_support STATIC support/main.cpp support/files.cpp)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC Catch2::Catch2 ${RAPIDCHECK} nlohmann_json::nlohmann_json)
set_source_files_properties(support/files.cpp PROPERTIES
                            COMPILE_DEFINITIONS PROJECT_ROOT="${PROJECT_SOURCE_DIR}")
stablevote_warnings(test_support)

# One program a folder. It links all of that folder and only what the folder may use, so a wrong
# dependency fails to link.
foreach(name base count ballot spec ingest record report pipeline study)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  if(sources)
    add_executable(test_${name} ${sources})
    target_link_libraries(test_${name} PRIVATE test_support
                          -Wl,--whole-archive $<TARGET_FILE:stablevote_${name}> -Wl,--no-whole-archive
                          stablevote_${name})
    stablevote_warnings(test_${name})
    add_test(NAME ${name} COMMAND test_${name})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "RC_PARAMS=seed=20230211")
  endif()
endforeach()

# Each file of bench/ is a program, run by bench/run.
file(GLOB benchmarks CONFIGURE_DEPENDS bench/*.cpp)
foreach(source ${benchmarks})
  get_filename_component(name ${source} NAME_WE)
  add_executable(bench_${name} ${source})
  target_include_directories(bench_${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(bench_${name} PRIVATE stablevote_record)
  stablevote_warnings(bench_${name})
endforeach()
