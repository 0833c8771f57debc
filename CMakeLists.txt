# The static library alone, as libobstack::obstack, for other projects' builds.
# The checks are those of configure.ac, which gives the reasons for them.

cmake_minimum_required(VERSION 3.14...3.25)

# A version here would become that of a parent project that has none.
project(libobstack LANGUAGES C)

include(CheckCCompilerFlag)
include(CheckCSourceCompiles)
include(CheckFunctionExists)
include(CheckLibraryExists)

# Set RESULT to the matches of PATTERN in FILE, outside its comments.
function(libobstack_scan result file pattern)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
  file(READ "${PROJECT_SOURCE_DIR}/${file}" text)
  string(REGEX REPLACE "#[^\n]*" "" text "${text}")
  string(REGEX MATCHALL "${pattern}" matches "${text}")
  set(${result} "${matches}" PARENT_SCOPE)
endfunction()

libobstack_scan(version configure.ac "AC_INIT[^)]*")
string(REGEX MATCH "[0-9][0-9.]*" version "${version}")
set(libobstack_VERSION ${version} CACHE INTERNAL "")

# The switches for the extras.  The parent may have set them as plain variables.
foreach(name CALLSTACK SEGMENTS)
  if(NOT DEFINED LIBOBSTACK_${name})
    set(LIBOBSTACK_${name} AUTO CACHE STRING
      "ON to insist on this extra, OFF to leave it out, AUTO to have it if it builds")
    set_property(CACHE LIBOBSTACK_${name} PROPERTY STRINGS AUTO ON OFF)
  endif()
  string(TOUPPER "${LIBOBSTACK_${name}}" obs_wish_${name})
  set(LIBOBSTACK_WITH_${name} FALSE)
endforeach()

# Sort Automake's sources by their condition, into obs_ALWAYS and its like.
# Variables here start with whatever value the parent has for them.
foreach(name ALWAYS WITH_CALLSTACK WITH_PAGES WITH_SEGMENTS defines flags libs)
  set(obs_${name} "")
endforeach()
libobstack_scan(lists lib/Makefile.am "[a-z0-9_-]+/local\\.mk")
foreach(list IN LISTS lists)
  libobstack_scan(words lib/${list} "WITH_[A-Z_]+|endif|[a-z0-9_/-]+\\.c")
  foreach(word IN ITEMS endif ${words})
    if(word MATCHES "\\.c$")
      list(APPEND obs_${condition} "${PROJECT_SOURCE_DIR}/lib/${word}")
    else()
      string(REPLACE endif ALWAYS condition ${word})
    endif()
  endforeach()
endforeach()

set(obs_includes "${PROJECT_SOURCE_DIR}/build-aux/subproject"
  "${PROJECT_SOURCE_DIR}/lib" "${PROJECT_SOURCE_DIR}/include")
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS ON)
foreach(name DEFINITIONS FLAGS INCLUDES LIBRARIES LINK_OPTIONS)
  unset(CMAKE_REQUIRED_${name})
endforeach()

# The parent's warnings, which may be errors, are not for this code.
foreach(flag -w -fexceptions -fno-semantic-interposition
    -fno-omit-frame-pointer -momit-leaf-frame-pointer)
  string(MAKE_C_IDENTIFIER LIBOBSTACK_FLAG${flag} result)
  check_c_compiler_flag(${flag} ${result})
  if(${result})
    list(APPEND obs_flags ${flag})
  endif()
endforeach()
string(REPLACE ";" " " CMAKE_REQUIRED_FLAGS "${obs_flags}")

# Define HAVE_NAME if there is such a function, or such a header after the
# further line.
function(libobstack_have name)
  string(MAKE_C_IDENTIFIER HAVE_${name} macro)
  string(TOUPPER ${macro} macro)
  if(name MATCHES "\\.h$")
    check_c_source_compiles(
      "${ARGN}\n#include <${name}>\nint main (void) { return 0; }"
      LIBOBSTACK_${macro})
  else()
    check_function_exists(${name} LIBOBSTACK_${macro})
  endif()
  if(LIBOBSTACK_${macro})
    set(obs_defines ${obs_defines} -D${macro} PARENT_SCOPE)
  endif()
endfunction()

libobstack_have(valgrind/valgrind.h)

# A toolchain for bare metal may have its probes only compiled, or link them so
# that all their code is dropped.  Every function would then seem to exist.  So
# link what asks about the system, and believe the linker only if it can refuse.
set(obs_probe_type "${CMAKE_TRY_COMPILE_TARGET_TYPE}")
set(CMAKE_TRY_COMPILE_TARGET_TYPE EXECUTABLE)
check_c_source_compiles("int main (void) { return 0; }" LIBOBSTACK_LINKS)
check_function_exists(libobstack_absent LIBOBSTACK_LINKS_ANYTHING)
set(obs_links TRUE)
if(NOT LIBOBSTACK_LINKS OR LIBOBSTACK_LINKS_ANYTHING)
  message(STATUS "libobstack: linking tells nothing here, so assuming no POSIX")
  set(obs_links FALSE)
  set(CMAKE_TRY_COMPILE_TARGET_TYPE "${obs_probe_type}")
endif()

if(obs_links AND NOT WIN32)
  check_function_exists(mmap LIBOBSTACK_LINKS_MMAP)
  libobstack_have(pthread_np.h "#include <pthread.h>")
  check_function_exists(pthread_create LIBOBSTACK_THREADS_IN_LIBC)
  if(NOT LIBOBSTACK_THREADS_IN_LIBC)
    check_library_exists(pthread pthread_create "" LIBOBSTACK_LIBPTHREAD)
    if(LIBOBSTACK_LIBPTHREAD)
      set(obs_libs -lpthread)
    endif()
  endif()
  set(CMAKE_REQUIRED_LIBRARIES ${obs_libs})
  foreach(name getauxval makecontext pthread_attr_get_np pthread_getattr_np
      pthread_get_stackaddr_np pthread_key_create pthread_stackseg_np)
    libobstack_have(${name})
  endforeach()
endif()

if(WIN32 OR LIBOBSTACK_HAVE_PTHREAD_KEY_CREATE)
  foreach(keyword __thread _Thread_local "__declspec(thread)")
    string(MAKE_C_IDENTIFIER LIBOBSTACK_KEYWORD${keyword} result)
    check_c_source_compiles(
      "${keyword} int local; int main (void) { return local; }" ${result})
    if(${result})
      list(APPEND obs_defines -DOBS_THREAD_LOCAL=${keyword})
      break()
    endif()
  endforeach()
endif()

# Set LIBOBSTACK_NAME to whether the pages and the sources under the condition
# NAME build with the further definitions.  If so, keep those.
function(libobstack_try name)
  set(folder "${PROJECT_BINARY_DIR}/check")
  file(WRITE "${folder}/main.c" "int main (void) { return 0; }\n")
  string(MAKE_C_IDENTIFIER "LIBOBSTACK_BUILDS_${name}${ARGN}" builds)
  if(NOT DEFINED ${builds})
    try_compile(${builds} "${folder}"
      SOURCES "${folder}/main.c" ${obs_WITH_PAGES} ${obs_${name}}
      CMAKE_FLAGS "-DINCLUDE_DIRECTORIES=${obs_includes}"
      COMPILE_DEFINITIONS ${obs_flags} -DHAVE_CONFIG_H ${obs_defines} ${ARGN}
      LINK_LIBRARIES ${obs_libs})
  endif()
  set(LIBOBSTACK_${name} ${${builds}} PARENT_SCOPE)
  if(${builds})
    set(obs_defines ${obs_defines} ${ARGN} PARENT_SCOPE)
  endif()
endfunction()

if(WIN32 OR LIBOBSTACK_LINKS_MMAP)
  libobstack_try(WITH_PAGES -DHAVE_MMAP)
endif()

# What else the extras call, the parent's program may supply.
set(CMAKE_TRY_COMPILE_TARGET_TYPE "${obs_probe_type}")
if(obs_wish_SEGMENTS)
  libobstack_try(WITH_SEGMENTS -DWITH_SEGMENTS)
endif()
foreach(without "" -DOBS_NO_ASSEMBLY "-DOBS_NO_ASSEMBLY;-DOBS_NO_UCONTEXT")
  if(obs_wish_CALLSTACK AND NOT LIBOBSTACK_WITH_CALLSTACK)
    libobstack_try(WITH_CALLSTACK -DWITH_CALLSTACK ${without})
  endif()
endforeach()

add_library(libobstack STATIC ${obs_ALWAYS})
add_library(libobstack::obstack ALIAS libobstack)
foreach(name CALLSTACK SEGMENTS)
  if(LIBOBSTACK_WITH_${name})
    target_sources(libobstack PRIVATE ${obs_WITH_PAGES} ${obs_WITH_${name}})
  elseif(obs_wish_${name} STREQUAL "AUTO")
    message(STATUS "libobstack: leaving out ${name}, which does not build here")
  elseif(obs_wish_${name})
    message(FATAL_ERROR "LIBOBSTACK_${name} is on, but it does not build here")
  endif()
endforeach()
if(LIBOBSTACK_WITH_CALLSTACK)
  target_link_libraries(libobstack PRIVATE ${obs_libs})
endif()
target_compile_options(libobstack PRIVATE ${obs_flags})
target_compile_definitions(libobstack PRIVATE HAVE_CONFIG_H ${obs_defines})
target_include_directories(libobstack BEFORE PRIVATE ${obs_includes}
  INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
set_target_properties(libobstack PROPERTIES OUTPUT_NAME obstack UNITY_BUILD OFF)

# The parent may put the library into a shared one of its own.
get_property(obs_shares GLOBAL PROPERTY TARGET_SUPPORTS_SHARED_LIBS)
if(obs_shares AND NOT DEFINED CMAKE_POSITION_INDEPENDENT_CODE)
  set_property(TARGET libobstack PROPERTY POSITION_INDEPENDENT_CODE ON)
endif()

# Install the library and its headers as part of the caller's EXPORT set, which
# CMake demands if a static library in that set uses this one.  They go into
# folders of the caller's project, where no other build will find them.  Further
# arguments, such as COMPONENT, are for install().
function(libobstack_export export)
  include(GNUInstallDirs)
  get_target_property(source libobstack SOURCE_DIR)
  set(headers "${CMAKE_INSTALL_INCLUDEDIR}/${PROJECT_NAME}/libobstack")
  install(TARGETS libobstack EXPORT ${export}
    ARCHIVE DESTINATION "${CMAKE_INSTALL_LIBDIR}/${PROJECT_NAME}" ${ARGN}
    INCLUDES DESTINATION "${headers}")
  install(DIRECTORY "${source}/include/" DESTINATION "${headers}" ${ARGN}
    FILES_MATCHING PATTERN "*.h" PATTERN "*.hpp")
endfunction()
