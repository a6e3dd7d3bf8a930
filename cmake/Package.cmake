set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The dsc-toolkit authors")
set(CPACK_PACKAGE_DESCRIPTION
    "Encodes, modulates, demodulates, decodes and presents DSC calls on MF, HF and
VHF, with tools for logging, simulation, NAVTEX and 406 MHz beacons.
It is not type-approved safety equipment.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION hamradio)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "alsa-utils, rtl-sdr")
# dpkg-shlibdeps works the dependencies out from the programs.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
include(CPack)
