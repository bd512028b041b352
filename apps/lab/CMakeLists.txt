set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS stress_page.html stress_page.css)
file(READ stress_page.html html)
file(READ stress_page.css css)
file(CONFIGURE OUTPUT stress_page_files.h @ONLY CONTENT [=[#pragma once
inline constexpr char stress_page_html[] = R"page(@html@)page";
inline constexpr char stress_page_css[] = R"page(@css@)page";
]=])

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS diagnosis_page.html)
file(READ diagnosis_page.html html)
file(CONFIGURE OUTPUT diagnosis_page_file.h @ONLY CONTENT [=[#pragma once
inline constexpr char diagnosis_page_html[] = R"page(@html@)page";
]=])

file(GLOB_RECURSE experiment_sources CONFIGURE_DEPENDS analysis/*.cpp generators/*.cpp stress/*.cpp
     shrink/*.cpp learning/*.cpp)
add_library(billhook_experiments STATIC ${experiment_sources})
target_link_libraries(billhook_experiments PUBLIC billhook_io
                      PRIVATE ${GMPXX_LIBRARY} ${GMP_LIBRARY})
billhook_group_by_folder(billhook_experiments)

file(GLOB diagnosis_sources CONFIGURE_DEPENDS diagnosis/*.cpp)
add_library(billhook_diagnosis STATIC ${diagnosis_sources})
target_link_libraries(billhook_diagnosis PUBLIC billhook_experiments billhook_inspect)
# Its time goes into the solver.
target_compile_options(billhook_diagnosis PRIVATE $<$<CONFIG:Release>:-Og>)
billhook_group_by_folder(billhook_diagnosis)

file(GLOB lab_sources CONFIGURE_DEPENDS *.cpp)
add_library(billhook_lab STATIC ${lab_sources})
target_link_libraries(billhook_lab PUBLIC billhook_diagnosis billhook_experiments billhook_inspect)
target_include_directories(billhook_lab PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
# Only reports are made here; the work is in the folders below.
target_compile_options(billhook_lab PRIVATE $<$<CONFIG:Release>:-Og>)
# The exception writes gigabytes.
set_source_files_properties(shipping_model.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
billhook_group_by_folder(billhook_lab)
