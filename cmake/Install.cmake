include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(data ${CMAKE_INSTALL_DATADIR}/stablevote)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/stablevote)

# The man page comes from the program's own help, so the two cannot disagree.
add_custom_command(OUTPUT stablevote.1 DEPENDS stablevote_cli
                   COMMAND stablevote_cli --man > stablevote.1)
add_custom_target(stablevote_man ALL DEPENDS stablevote.1)

install(TARGETS stablevote_cli)
install(FILES ${PROJECT_BINARY_DIR}/stablevote.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/completion.bash RENAME stablevote
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
# The manual goes with them, so that its links hold.
install(DIRECTORY schemas samples audit docs examples DESTINATION ${data} USE_SOURCE_PERMISSIONS
        PATTERN __pycache__ EXCLUDE)
install(FILES README.md LICENSE DESTINATION ${data})
install(FILES ${PROJECT_BINARY_DIR}/stablevote.html DESTINATION ${data} OPTIONAL)  # ./run page
install(FILES LICENSE RENAME copyright DESTINATION ${CMAKE_INSTALL_DOCDIR})

install(TARGETS stablevote EXPORT stablevote INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/stablevote TYPE INCLUDE)
install(EXPORT stablevote FILE stablevote-targets.cmake NAMESPACE stablevote:: DESTINATION ${package})
write_basic_package_version_file(stablevote-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES packaging/stablevote-config.cmake
        ${PROJECT_BINARY_DIR}/stablevote-config-version.cmake DESTINATION ${package})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The stablevote maintainers")
set(CPACK_PACKAGE_DESCRIPTION
    "Counts ranked ballots by Stable Voting, and writes a signed report that anyone can check.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION utils)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "openssl, python3")  # for the auditor's kit
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libfmt-dev, libssl-dev, libutf8proc-dev, pkg-config")
include(CPack)
