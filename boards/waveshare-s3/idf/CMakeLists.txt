# `deno task build` lays this project out in its cache, with the sources and the generated files.
cmake_minimum_required(VERSION 3.16)

include($ENV{IDF_PATH}/tools/cmake/project.cmake)
set(COMPONENTS main)
project(leanometer)
