add_custom_target(unit_tests)

# One test program for each folder, so that work on one part builds that part alone.
function(billhook_add_tests name folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(sources)
    add_executable(${name}_tests ${sources})
    target_link_libraries(${name}_tests PRIVATE ${ARGN} GTest::gtest_main)
    # Optimising GoogleTest's macros fully costs more time than it saves.
    target_compile_options(${name}_tests PRIVATE $<$<CONFIG:Release>:-O1>)
    target_compile_definitions(${name}_tests PRIVATE
                               BILLHOOK_INSTANCES="${PROJECT_SOURCE_DIR}/instances")
    billhook_group_by_folder(${name}_tests)
    add_dependencies(unit_tests ${name}_tests)
    add_test(NAME ${name} COMMAND ${name}_tests)
    set_tests_properties(${name} PROPERTIES LABELS unit)
  endif()
endfunction()

billhook_add_tests(api api billhook::billhook)
billhook_add_tests(lp lp billhook_lp)
billhook_add_tests(system lp/system billhook_lp)
billhook_add_tests(mip mip billhook_mip)
foreach(part presolve cuts heuristics symmetry tree)
  billhook_add_tests(${part} mip/${part} billhook_mip)
endforeach()
billhook_add_tests(scaled mip/scaled billhook_api ${GMPXX_LIBRARY} ${GMP_LIBRARY})
billhook_add_tests(ranks mip/ranks billhook_io)
billhook_add_tests(io io billhook_io)
billhook_add_tests(inspect inspect billhook_inspect)
billhook_add_tests(lab lab billhook_experiments)
add_subdirectory(fuzz)

add_library(cunningham_rule MODULE ${PROJECT_SOURCE_DIR}/examples/cunningham_rule.cpp)
target_include_directories(cunningham_rule PRIVATE ${PROJECT_SOURCE_DIR}/apps/api)

# These run the program as a user does.
find_package(Python3 3.10 COMPONENTS Interpreter)
if(Python3_FOUND)
  set(folders apps benchmark diagnosis install)
  if(BILLHOOK_MPI)
    list(APPEND folders mpi)
  endif()
  foreach(folder ${folders})
    add_test(NAME ${folder} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
             COMMAND Python3::Interpreter -m unittest discover -s tests/${folder} -t .)
    set_tests_properties(${folder} PROPERTIES ENVIRONMENT BILLHOOK_PROGRAM=$<TARGET_FILE:billhook>)
  endforeach()
endif()

if(BILLHOOK_PYTHON)
  find_package(Python REQUIRED COMPONENTS Interpreter)
  add_test(NAME python WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
           COMMAND Python::Interpreter -m unittest discover -s tests/python -t .)
  set_tests_properties(python PROPERTIES ENVIRONMENT
                       "BILLHOOK_PROGRAM=$<TARGET_FILE:billhook>;PYTHONPATH=${PROJECT_BINARY_DIR}/python")
endif()

# These prefer the interpreter of the Python package, which ./dev gives HiGHS to compare with.
if(Python3_FOUND)
  add_test(NAME inspector WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
           COMMAND $<IF:$<BOOL:${BILLHOOK_PYTHON}>,${Python_EXECUTABLE},${Python3_EXECUTABLE}>
                   -m unittest discover -s tests/inspector -t .)
  set_tests_properties(inspector PROPERTIES ENVIRONMENT BILLHOOK_PROGRAM=$<TARGET_FILE:billhook>)
endif()
