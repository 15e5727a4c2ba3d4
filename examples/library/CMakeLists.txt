cmake_minimum_required(VERSION 3.22)
project(count_example CXX)

# Uses an installed stablevote, or else fetches one: cmake -DSTABLEVOTE_GIT=URL
if(STABLEVOTE_GIT)
  include(FetchContent)
  FetchContent_Declare(stablevote GIT_REPOSITORY ${STABLEVOTE_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(stablevote)
else()
  find_package(stablevote 1 REQUIRED)
endif()

add_executable(count count.cpp)
target_link_libraries(count PRIVATE stablevote::stablevote)
