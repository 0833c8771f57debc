# A project that finds the package of "parent" under PLACE, and knows nothing of
# the library inside it.  The package's static library has the main function.

cmake_minimum_required(VERSION 3.14)
project(importer C)

find_package(parent REQUIRED NO_DEFAULT_PATH PATHS "${PLACE}")

# No libc has this header.
file(WRITE "${PROJECT_BINARY_DIR}/user.c" "#include <obstack/control.h>\n")
add_executable(request "${PROJECT_BINARY_DIR}/user.c")
target_link_libraries(request parent::server)
