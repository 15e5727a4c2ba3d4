# In place of Dependencies.cmake: the same targets, from the folder that page/libraries made.
function(stablevote_page_library target)
  add_library(${target} INTERFACE IMPORTED)
  list(TRANSFORM ARGN REPLACE "(.+)" "${STABLEVOTE_PAGE_LIBRARIES}/lib/lib\\1.a")
  target_link_libraries(${target} INTERFACE ${ARGN})
endfunction()
stablevote_page_library(OpenSSL::Crypto crypto)
stablevote_page_library(PkgConfig::utf8proc utf8proc)
stablevote_page_library(PkgConfig::yaml yaml-cpp)
stablevote_page_library(PkgConfig::zip zip z)
stablevote_page_library(ZLIB::ZLIB z)
stablevote_page_library(EXPAT::EXPAT expat)
stablevote_page_library(simdjson::simdjson simdjson)
foreach(target fmt::fmt nlohmann_json::nlohmann_json spdlog::spdlog Threads::Threads)
  stablevote_page_library(${target})
endforeach()

include_directories(SYSTEM ${STABLEVOTE_PAGE_LIBRARIES}/include)
add_compile_definitions(FMT_HEADER_ONLY SPDLOG_FMT_EXTERNAL SIMDJSON_NO_PORTABILITY_WARNING)
add_compile_options(-fwasm-exceptions -msimd128 -msse2
                    -ffile-prefix-map=${STABLEVOTE_PAGE_LIBRARIES}=libraries
                    -include ${PROJECT_SOURCE_DIR}/page/older_library.hpp)

# Links build/page/module.js and module.wasm.
function(stablevote_page_module front)
  file(CONFIGURE OUTPUT no_main.cpp CONTENT "")
  add_executable(module ${PROJECT_BINARY_DIR}/no_main.cpp)
  target_link_libraries(module PRIVATE ${front})
  target_link_options(module PRIVATE --no-entry -fwasm-exceptions -msimd128 -sWASM_BIGINT
                      -sMODULARIZE -sEXPORT_NAME=createModule -sENVIRONMENT=worker
                      -sDYNAMIC_EXECUTION=0 -sEXPORTED_FUNCTIONS=_stablevote_reply,_malloc,_free
                      -sEXPORTED_RUNTIME_METHODS=FS,ENV,UTF8ToString,allocateUTF8
                      -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=32MB -sTOTAL_STACK=8MB)
endfunction()
