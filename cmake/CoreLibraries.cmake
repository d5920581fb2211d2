# What a program that links the core must link too. Read by the build and by the installed package.
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(fmt REQUIRED)
find_package(pugixml REQUIRED)
find_library(CADICAL_LIBRARY cadical REQUIRED)
pkg_check_modules(Cbc REQUIRED IMPORTED_TARGET cbc)
pkg_check_modules(XlsxWriter REQUIRED IMPORTED_TARGET xlsxwriter)
# Debian's CMake package for libzip names files that it does not ship.
pkg_check_modules(Zip REQUIRED IMPORTED_TARGET libzip)
