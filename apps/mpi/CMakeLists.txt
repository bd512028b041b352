# billhook-mpi: the same commands as billhook, with `solve` spread over the ranks of an MPI job.

set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI 3 REQUIRED COMPONENTS CXX)

file(GLOB mpi_sources CONFIGURE_DEPENDS *.cpp)
add_executable(billhook-mpi ${mpi_sources})
set_target_properties(billhook-mpi PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(billhook-mpi PRIVATE billhook_commands MPI::MPI_CXX)

# Only on request, so that the Debian package never comes to depend on MPI.
install(TARGETS billhook-mpi COMPONENT mpi EXCLUDE_FROM_ALL)
