include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

install(TARGETS shopwright-cli)
if(SHOPWRIGHT_WINDOW)
    install(TARGETS shopwright)
    install(FILES resources/shopwright.desktop DESTINATION share/applications)
    install(FILES resources/shopwright.svg DESTINATION share/icons/hicolor/scalable/apps)
    install(FILES resources/shopwright-mime.xml DESTINATION share/mime/packages RENAME shopwright.xml)
endif()
install(DIRECTORY docs examples resources/schema DESTINATION share/shopwright)
install(FILES docs/notices.md DESTINATION share/doc/shopwright RENAME copyright)

# Only the headers of core/include are installed: they are the ones that later releases keep working.
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Shopwright)
set_target_properties(shopwright_core PROPERTIES EXPORT_NAME core)
install(TARGETS shopwright_core EXPORT ShopwrightTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY core/include/ TYPE INCLUDE)
install(EXPORT ShopwrightTargets NAMESPACE Shopwright:: DESTINATION ${package_folder})
write_basic_package_version_file(ShopwrightConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/ShopwrightConfig.cmake cmake/CoreLibraries.cmake ${PROJECT_BINARY_DIR}/ShopwrightConfigVersion.cmake
        DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME shopwright)
set(CPACK_PACKAGE_CONTACT "Shopwright maintainers")
set(CPACK_PACKAGE_DESCRIPTION "Lays out workshops, schedules hoists and guided vehicles, designs machining lines
and plans crews. Every answer is checked, and says what limits it.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Loaded while running, so the scan of the programs does not find them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-noto-core | fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "qt6-wayland, qt6-gtk-platformtheme")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "coinor-libcbc-dev, libcadical-dev, libfmt-dev, libpugixml-dev, libxlsxwriter-dev, libzip-dev, pkg-config")
include(CPack)
