# The Python package: for the wheel, or for the tests, which find it in build/python.

find_package(Python 3.10 COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR "Billhook needs Python 3.10 or later, with its headers. On Debian or Ubuntu:\n"
                      "  sudo apt-get install python3-dev")
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS extension/*.cpp)
nanobind_add_module(billhook_python NB_SUPPRESS_WARNINGS ${sources})
# The linker keeps the first copy of an inline function, and billhook_inspect's are barely optimised.
target_link_libraries(billhook_python PRIVATE billhook_api billhook_io billhook_mip billhook_lp
                      billhook_inspect billhook_lab)
# The module holds its own engine, which must not meet that of a libbillhook.so in the process.
target_link_options(billhook_python PRIVATE LINKER:--exclude-libs,ALL)
billhook_group_by_folder(billhook_python)
set_target_properties(nanobind-static PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(nanobind-static PRIVATE -Wno-shadow)

set(package ${PROJECT_BINARY_DIR}/python/billhook)
set_target_properties(billhook_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})

if(SKBUILD)
  install(TARGETS billhook_python LIBRARY DESTINATION billhook COMPONENT wheel)
  install(TARGETS billhook RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT wheel)
  install(DIRECTORY ${PROJECT_BINARY_DIR}/share DESTINATION ${SKBUILD_DATA_DIR} COMPONENT wheel)
else()
  file(MAKE_DIRECTORY ${package})
  file(GLOB files CONFIGURE_DEPENDS billhook/*.py billhook/*.pyi billhook/py.typed)
  foreach(file ${files})
    cmake_path(GET file FILENAME name)
    file(CREATE_LINK ${file} ${package}/${name} SYMBOLIC)
  endforeach()
endif()
