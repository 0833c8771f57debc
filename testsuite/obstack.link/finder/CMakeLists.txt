# A project that finds the library under PLACE.  It reports on each version in
# ASKS, and then builds REQUEST on the version RELEASE.

cmake_minimum_required(VERSION 3.19)
project(finder C)

# No other installation may answer.
set(where NO_DEFAULT_PATH PATHS "${PLACE}")

function(ask label)
  find_package(libobstack ${ARGN} QUIET ${where})
  message(STATUS "${label}: found ${libobstack_FOUND}")
endfunction()

foreach(label IN LISTS ASKS)
  separate_arguments(words UNIX_COMMAND "${label}")
  ask("${label}" ${words})
endforeach()

function(ask_for_other_pointers)
  math(EXPR CMAKE_SIZEOF_VOID_P "12 - ${CMAKE_SIZEOF_VOID_P}")
  ask("other pointers")
endfunction()
ask_for_other_pointers()

find_package(libobstack ${RELEASE} REQUIRED ${where})
get_target_property(type libobstack::obstack TYPE)
message(STATUS "it is a ${type}")
add_executable(request "${REQUEST}")
target_link_libraries(request libobstack::obstack)
