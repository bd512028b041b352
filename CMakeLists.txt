cmake_minimum_required(VERSION 3.20)
project(billhook VERSION 0.1.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# The engine also goes into shared libraries. Its symbols are hidden there, so its calls stay direct.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(BILLHOOK_TESTS "Build the tests, if GoogleTest is installed" ON)
option(BILLHOOK_WARNINGS_AS_ERRORS "Fail the build at a compiler warning" OFF)
option(CMAKE_UNITY_BUILD "Compile each folder as one unit, which is several times as fast" ON)
option(BILLHOOK_PYTHON "Build the Python package, which needs nanobind" OFF)
option(BILLHOOK_MPI "Build billhook-mpi, which needs MPI" OFF)

# Compensated sums need every product rounded on its own. Vector types are passed only to inline
# functions, so notes on their calling convention do not apply.
add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers -Wno-psabi -ffp-contract=off
                    -fno-math-errno $<$<BOOL:${BILLHOOK_WARNINGS_AS_ERRORS}>:-Werror>)
# GCC 12 sees overlapping copies in std::string that are not there (its bug 105329).
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\.")
  add_compile_options(-Wno-restrict)
endif()

# The build type Sanitize: assertions, checked containers, ASan and UBSan.
string(JOIN " " CMAKE_CXX_FLAGS_SANITIZE -Og -g1 -D_GLIBCXX_ASSERTIONS
       -fsanitize=address,undefined -fno-sanitize-recover=all)

# With CMAKE_UNITY_BUILD, each folder is one translation unit. So names in anonymous namespaces
# must be unique within a folder.
function(billhook_group_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

include(cmake/dependencies.cmake)

file(GLOB_RECURSE lp_sources CONFIGURE_DEPENDS lp/*.cpp)
add_library(billhook_lp STATIC ${lp_sources})
target_include_directories(billhook_lp PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(billhook_lp PRIVATE ${GMPXX_LIBRARY} ${GMP_LIBRARY})
include(cmake/interior_point.cmake)

file(GLOB_RECURSE mip_sources CONFIGURE_DEPENDS mip/*.cpp)
add_library(billhook_mip STATIC ${mip_sources})
target_link_libraries(billhook_mip PUBLIC billhook_lp TBB::tbb Threads::Threads
                      PRIVATE billhook_bliss)

file(GLOB_RECURSE io_sources CONFIGURE_DEPENDS io/*.cpp)
add_library(billhook_io STATIC ${io_sources})
target_link_libraries(billhook_io PUBLIC billhook_mip fmt::fmt
                      PRIVATE nlohmann_json::nlohmann_json ZLIB::ZLIB BZip2::BZip2 ${ZSTD_LIBRARY}
                              billhook_lzma billhook_expat)
target_include_directories(billhook_io SYSTEM PRIVATE ${TOML_INCLUDE_DIR})

# The public API. The program and the Python module link it statically, and so stand alone.
file(GLOB_RECURSE api_sources CONFIGURE_DEPENDS apps/api/*.cpp)
add_library(billhook_api STATIC ${api_sources})
target_include_directories(billhook_api PUBLIC apps/api)
target_link_libraries(billhook_api PUBLIC billhook_io)
target_compile_definitions(billhook_api PUBLIC BILLHOOK_VERSION="${PROJECT_VERSION}")

# The same objects as libbillhook.so, for other projects.
add_library(billhook_library SHARED $<TARGET_OBJECTS:billhook_api>)
add_library(billhook::billhook ALIAS billhook_library)
target_link_libraries(billhook_library PRIVATE billhook_io)
target_link_options(billhook_library PRIVATE
                    LINKER:--version-script=${PROJECT_SOURCE_DIR}/apps/api/exports.map)
target_include_directories(billhook_library INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/apps/api>)
target_compile_features(billhook_library INTERFACE cxx_std_17)
set_target_properties(billhook_library PROPERTIES OUTPUT_NAME billhook EXPORT_NAME billhook
                      VERSION ${PROJECT_VERSION} SOVERSION 0)

add_subdirectory(apps/inspect)
add_subdirectory(apps/lab)

# Nothing here is hot, and optimising CLI11 would be the slowest step of the build.
add_library(billhook_command_line STATIC apps/cli/command_line.cpp)
target_compile_options(billhook_command_line PRIVATE -O0)
target_link_libraries(billhook_command_line PRIVATE billhook_api CLI11::CLI11
                      spdlog::spdlog_header_only)

file(GLOB cli_sources CONFIGURE_DEPENDS apps/cli/*.cpp)
list(FILTER cli_sources EXCLUDE REGEX "/(command_line|main)\\.cpp$")
add_library(billhook_command_objects OBJECT ${cli_sources})
target_link_libraries(billhook_command_objects PRIVATE billhook_api billhook_inspect billhook_lab
                      spdlog::spdlog_header_only)
# Inlined into its callers, this allocator looks to GCC like a mismatch of new and free.
set_source_files_properties(apps/cli/allocator.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Of each inline function, the linker keeps the first copy that it meets. So the fully optimised
# libraries come first.
add_library(billhook_commands INTERFACE)
target_sources(billhook_commands INTERFACE $<TARGET_OBJECTS:billhook_command_objects>)
target_link_libraries(billhook_commands INTERFACE billhook_api billhook_io billhook_mip billhook_lp
                      billhook_inspect billhook_lab billhook_command_line ${CMAKE_DL_LIBS})

add_executable(billhook apps/cli/main.cpp)
target_link_libraries(billhook PRIVATE billhook_commands)
if(BILLHOOK_MPI)
  add_subdirectory(apps/mpi)
endif()

foreach(target billhook_lp billhook_mip billhook_io billhook_api billhook_command_objects)
  billhook_group_by_folder(${target})
endforeach()

# The program describes itself.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/man/man1
                    ${PROJECT_BINARY_DIR}/share/bash-completion/completions)
add_custom_command(TARGET billhook POST_BUILD
                   COMMAND billhook manual man > share/man/man1/billhook.1
                   COMMAND billhook manual bash > share/bash-completion/completions/billhook)

if(BILLHOOK_PYTHON)
  add_subdirectory(apps/python)
endif()
if(NOT SKBUILD)
  include(cmake/install.cmake)
endif()

if(BILLHOOK_TESTS)
  find_package(GTest)
  if(GTest_FOUND)
    enable_testing()
    add_subdirectory(tests)
  else()
    message(STATUS "GoogleTest was not found, so the tests are not built")
  endif()
endif()
