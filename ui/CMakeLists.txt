shopwright_sources_below(${CMAKE_CURRENT_SOURCE_DIR} sources)
add_library(shopwright_ui STATIC ${sources})
# moc 6.4 cannot parse the <concepts> of GCC 12; its include guard keeps it out.
set_target_properties(shopwright_ui PROPERTIES AUTOMOC ON AUTOMOC_MOC_OPTIONS -D_GLIBCXX_CONCEPTS)
target_link_libraries(shopwright_ui PUBLIC Shopwright::core Qt6::Widgets Qt6::Svg Qt6::PrintSupport)
# The window's time goes into Qt's own code; optimising ours further would only slow the build.
target_compile_options(shopwright_ui PRIVATE -O1)
target_precompile_headers(shopwright_ui PRIVATE ${SHOPWRIGHT_STANDARD_HEADERS} ${SHOPWRIGHT_QT_HEADERS})

file(GLOB icons CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/*.svg ${PROJECT_SOURCE_DIR}/resources/icons/*.svg)
qt_add_resources(shopwright_ui icons PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${icons})

# The programs find the examples and the manual in ../share, in the build folder as when installed.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/shopwright)
foreach(folder docs examples)
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${PROJECT_BINARY_DIR}/share/shopwright/${folder} SYMBOLIC)
endforeach()
