# What lp/interior needs beyond the rest of the LP engine.

target_link_libraries(billhook_lp PUBLIC TBB::tbb PRIVATE Eigen3::Eigen billhook_amd)
target_include_directories(billhook_lp SYSTEM PRIVATE ${AMD_INCLUDE_DIR})

# Eigen's matrix product, compiled once for any processor and, on x86-64, once more for AVX2.
# lp/interior/eigen_product.h says why. Neither copy may share a translation unit with other code.
set(portable_product ${PROJECT_SOURCE_DIR}/lp/interior/block_product.cpp)
set(avx2_product ${PROJECT_SOURCE_DIR}/lp/interior/block_product_avx2.cpp)
set_source_files_properties(${portable_product} ${avx2_product} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND NOT CMAKE_BUILD_TYPE STREQUAL Sanitize)
  set_source_files_properties(${portable_product} PROPERTIES COMPILE_DEFINITIONS BILLHOOK_HAS_AVX2_PRODUCT)
  set_source_files_properties(${avx2_product} PROPERTIES
                              COMPILE_DEFINITIONS Eigen=EigenAvx2 COMPILE_OPTIONS "-O3;-mavx2;-mfma")
else()
  set_source_files_properties(${avx2_product} PROPERTIES HEADER_FILE_ONLY ON)
endif()
