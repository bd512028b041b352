# Finds the libraries that Billhook links, and names all that are missing in one message.

set(missing_packages "")
macro(billhook_note_missing found debian_package)
  if(NOT ${found})
    list(APPEND missing_packages ${debian_package})
  endif()
endmacro()

macro(billhook_find_package name debian_package)
  find_package(${name} QUIET)
  billhook_note_missing(${name}_FOUND ${debian_package})
endmacro()

find_package(Threads REQUIRED)
billhook_find_package(TBB libtbb-dev)
billhook_find_package(fmt libfmt-dev)
billhook_find_package(spdlog libspdlog-dev)
billhook_find_package(CLI11 libcli11-dev)
billhook_find_package(nlohmann_json nlohmann-json3-dev)
# Only its headers are used.
find_path(TOML_INCLUDE_DIR toml++/toml.h)
billhook_note_missing(TOML_INCLUDE_DIR libtomlplusplus-dev)
billhook_find_package(ZLIB zlib1g-dev)
billhook_find_package(BZip2 libbz2-dev)
billhook_find_package(Eigen3 libeigen3-dev)
# Of SuiteSparse, only AMD is linked, which has a BSD licence.
find_path(AMD_INCLUDE_DIR amd.h PATH_SUFFIXES suitesparse)
find_library(AMD_LIBRARY amd)
billhook_note_missing(AMD_LIBRARY libsuitesparse-dev)
find_library(ZSTD_LIBRARY zstd)
billhook_note_missing(ZSTD_LIBRARY libzstd-dev)
find_library(LZMA_LIBRARY lzma)
billhook_note_missing(LZMA_LIBRARY liblzma-dev)
find_library(EXPAT_LIBRARY expat)
billhook_note_missing(EXPAT_LIBRARY libexpat1-dev)
# bliss is under the LGPL, so only its shared library will do.
find_path(BLISS_INCLUDE_DIR bliss/graph.hh)
find_library(BLISS_LIBRARY ${CMAKE_SHARED_LIBRARY_PREFIX}bliss${CMAKE_SHARED_LIBRARY_SUFFIX})
billhook_note_missing(BLISS_LIBRARY libbliss-dev)
find_library(GMP_LIBRARY gmp)
find_library(GMPXX_LIBRARY gmpxx)
billhook_note_missing(GMPXX_LIBRARY libgmp-dev)

if(missing_packages)
  list(JOIN missing_packages " " missing_packages)
  message(FATAL_ERROR
    "Billhook needs libraries that are not installed. On Debian or Ubuntu:\n"
    "  sudo apt-get install ${missing_packages}\n"
    "Elsewhere, install their equivalents.")
endif()

# Loading shared libraries is a large part of a small model's time, so programs take these in from
# their archives, where there are any. Shared libraries cannot: an archive's code is not relocatable.
function(billhook_import_library name shared)
  set(archives "")
  foreach(part ${ARGN})
    find_library(${part}_ARCHIVE lib${part}.a)
    list(APPEND archives ${${part}_ARCHIVE})
  endforeach()
  add_library(${name} INTERFACE IMPORTED)
  if(archives MATCHES NOTFOUND)
    set(archives ${shared})
  endif()
  set(is_program $<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>)
  foreach(archive ${archives})
    target_link_libraries(${name} INTERFACE $<IF:${is_program},${archive},${shared}>)
  endforeach()
endfunction()

billhook_import_library(billhook_lzma ${LZMA_LIBRARY} lzma)
billhook_import_library(billhook_expat ${EXPAT_LIBRARY} expat)
billhook_import_library(billhook_amd ${AMD_LIBRARY} amd suitesparseconfig)

add_library(billhook_bliss INTERFACE IMPORTED)
target_include_directories(billhook_bliss INTERFACE ${BLISS_INCLUDE_DIR})
target_link_libraries(billhook_bliss INTERFACE ${BLISS_LIBRARY})
# The layout of bliss's classes depends on whether it was built with GMP. Its headers do not record
# that, and not every system has a pkg-config file for it, so the library itself is asked.
file(STRINGS ${BLISS_LIBRARY} bliss_gmp_symbol REGEX "__gmpz_init" LIMIT_COUNT 1)
if(bliss_gmp_symbol)
  target_compile_definitions(billhook_bliss INTERFACE BLISS_USE_GMP)
  target_link_libraries(billhook_bliss INTERFACE ${GMP_LIBRARY})
endif()
