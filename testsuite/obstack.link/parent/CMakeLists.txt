# A project with settings that would break the library, which it builds too.  It
# fails to configure if the library changes any of them.

cmake_minimum_required(VERSION 3.14)
project(parent C)
include(FetchContent)
enable_testing()

set(BUILD_SHARED_LIBS ON)
set(CMAKE_C_STANDARD 90)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_REQUIRED_LIBRARIES no-such-library)
string(APPEND CMAKE_C_FLAGS " -Wall -Wpadded -Werror")
add_compile_definitions(HAVE_CONFIG_H PIC)
include_directories(.)

# Set RESULT to every variable that is not the library's, nor CMake's own record
# of what it has done.
function(list_settings result)
  get_cmake_property(names VARIABLES)
  list(FILTER names EXCLUDE REGEX
    "^(ARG.*|before|result|CMAKE_PARENT_LIST_FILE)$|libobstack|LIBOBSTACK|FETCHCONTENT")
  foreach(name IN LISTS names)
    string(APPEND settings "${name}=${${name}}\n")
  endforeach()
  set(${result} "${settings}" PARENT_SCOPE)
endfunction()

if(LEAN)
  set(LIBOBSTACK_CALLSTACK OFF)
endif()

set(source "${PROJECT_SOURCE_DIR}/subprojects/libobstack")
if(FETCH)
  FetchContent_Declare(libobstack SOURCE_DIR "${source}"
    BINARY_DIR "${PROJECT_BINARY_DIR}/libobstack")
  FetchContent_MakeAvailable(libobstack)
else()
  list_settings(before)
  add_subdirectory("${source}" libobstack)
  list_settings(after)
  if(NOT before STREQUAL after)
    file(WRITE "${PROJECT_BINARY_DIR}/before" "${before}")
    file(WRITE "${PROJECT_BINARY_DIR}/after" "${after}")
    message(FATAL_ERROR "settings differ: see the files 'before' and 'after'")
  endif()
endif()
message(STATUS "found libobstack ${libobstack_VERSION}.")

add_executable(request request.c)
add_library(plugin request.c)
foreach(target request plugin)
  set_target_properties(${target} PROPERTIES C_STANDARD 99 UNITY_BUILD OFF)
  target_compile_options(${target} PRIVATE -Wno-padded)
  target_link_libraries(${target} PRIVATE libobstack::obstack)
endforeach()
install(TARGETS request)

# A package with a static library, for the project "importer".
if(EXPORT)
  add_library(server STATIC request.c)
  set_target_properties(server PROPERTIES C_STANDARD 99 UNITY_BUILD OFF)
  target_compile_options(server PRIVATE -Wno-padded)
  target_link_libraries(server PUBLIC libobstack::obstack)
  install(TARGETS server EXPORT parent)
  libobstack_export(parent COMPONENT devel)
  install(EXPORT parent NAMESPACE parent:: DESTINATION lib/cmake/parent
    FILE parent-config.cmake)
endif()
