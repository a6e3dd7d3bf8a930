set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers -fno-math-errno)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # When it optimises, GCC 12 gives these for correct uses of std::optional and std::string.
  add_compile_options("$<$<NOT:$<CONFIG:Debug>>:-Wno-maybe-uninitialized;-Wno-restrict>")
  if(DSC_UNITY)
    # It takes the sources in a unity file for headers, and sees the file-local names of one from the next.
    add_compile_options(-Wno-subobject-linkage -Wno-shadow -Wshadow=local)
  endif()
endif()
add_compile_definitions(_FILE_OFFSET_BITS=64)
if(DSC_WERROR)
  add_compile_options(-Werror)
endif()

if(DSC_SANITIZE)
  add_compile_options(-fsanitize=${DSC_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${DSC_SANITIZE})
endif()

# A filter starts faster when it loads only the shared libraries that it calls.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_link_options(LINKER:--as-needed)
endif()
