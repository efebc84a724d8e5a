# The C library alone, as the target v9938::v9938. The Makefile builds everything else.
cmake_minimum_required(VERSION 3.21...3.31)

file(STRINGS csim/v9938.h version_line REGEX "^#define V9938_VERSION ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(v9938 VERSION ${version} LANGUAGES C)

include(CheckIPOSupported)
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

option(V9938_INSTALL "Install libv9938" ${PROJECT_IS_TOP_LEVEL})
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release)
endif()

file(GLOB sources CONFIGURE_DEPENDS csim/*.c)
add_library(v9938 ${sources})
add_library(v9938::v9938 ALIAS v9938)
set_target_properties(v9938 PROPERTIES
    C_STANDARD 11
    C_STANDARD_REQUIRED ON
    C_EXTENSIONS OFF
    POSITION_INDEPENDENT_CODE ON
    PUBLIC_HEADER csim/v9938.h
    VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR}
    WINDOWS_EXPORT_ALL_SYMBOLS ON)

# The header gets a folder of its own, so that the private ones cannot hide a user's.
configure_file(csim/v9938.h include/v9938.h COPYONLY)
target_include_directories(v9938 INTERFACE
    $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

# The units call each other all the time, so they gain from being optimised together. A static library made that
# way suits only the compiler that made it, which is safe when it is part of a user's own build.
if(CMAKE_C_COMPILER_ID STREQUAL GNU AND (BUILD_SHARED_LIBS OR NOT V9938_INSTALL)
   AND NOT DEFINED CMAKE_INTERPROCEDURAL_OPTIMIZATION)
    check_ipo_supported(RESULT supported LANGUAGES C)
    set_target_properties(v9938 PROPERTIES
        INTERPROCEDURAL_OPTIMIZATION_RELEASE ${supported}
        INTERPROCEDURAL_OPTIMIZATION_RELWITHDEBINFO ${supported})
    if(supported AND NOT BUILD_SHARED_LIBS)
        target_compile_options(v9938 PRIVATE -ffat-lto-objects)  # for a linker that cannot read GCC's own form
    endif()
endif()

if(V9938_INSTALL)
    set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/v9938)
    write_basic_package_version_file(v9938ConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
    install(TARGETS v9938 EXPORT v9938Config)
    install(EXPORT v9938Config NAMESPACE v9938:: DESTINATION ${package_folder})
    install(FILES ${PROJECT_BINARY_DIR}/v9938ConfigVersion.cmake DESTINATION ${package_folder})
endif()
