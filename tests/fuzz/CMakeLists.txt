# The readers alone, without the engine, under libFuzzer and the sanitizers. `run` builds this
# with Clang; other builds only know the file, for the linters.
if(NOT BILLHOOK_FUZZ)
  add_library(fuzz_readers OBJECT EXCLUDE_FROM_ALL fuzz_readers.cpp)
  target_link_libraries(fuzz_readers PRIVATE billhook_io)
else()
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/io/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/(json_report|message_bytes|explanation|options_file|(sol|trace|vipr)_writer|combiner|.*_recorder|provenance)\\.cpp$")
  foreach(source lp/model/problem.cpp mip/model/tuning.cpp lp/sparse/sparse_matrix.cpp mip/model/feasibility.cpp
                 lp/exact/decimal_table.cpp lp/exact/rational.cpp lp/system/descriptor.cpp
                 lp/system/paths.cpp lp/system/replacement.cpp lp/system/standard_streams.cpp
                 mip/model/problem.cpp mip/presolve/postsolve.cpp mip/core/pseudocosts.cpp mip/tree/path.cpp)
    list(APPEND sources ${PROJECT_SOURCE_DIR}/${source})
  endforeach()
  add_executable(fuzz_readers ${CMAKE_CURRENT_SOURCE_DIR}/fuzz_readers.cpp ${sources})
  billhook_group_by_folder(fuzz_readers)
  target_include_directories(fuzz_readers PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_options(fuzz_readers PRIVATE -fsanitize=fuzzer)
  target_link_options(fuzz_readers PRIVATE -fsanitize=fuzzer)
  target_link_libraries(fuzz_readers PRIVATE fmt::fmt ZLIB::ZLIB BZip2::BZip2 ${ZSTD_LIBRARY}
                        billhook_lzma billhook_expat nlohmann_json::nlohmann_json ${GMPXX_LIBRARY}
                        ${GMP_LIBRARY})
endif()
target_compile_definitions(fuzz_readers PRIVATE BILLHOOK_INSTANCES="${PROJECT_SOURCE_DIR}/instances")
