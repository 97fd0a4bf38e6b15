# ESCPOS_COMPILER_FLAGS: warnings, and the switches that CI turns on.
AC_DEFUN([ESCPOS_COMPILER_FLAGS], [
  PROJECT_CFLAGS="-std=c11 -Wall -Wextra -Wshadow -Wformat=2 -Wstrict-prototypes"
  PROJECT_CFLAGS="$PROJECT_CFLAGS -Wmissing-prototypes -Wwrite-strings -Wvla"
  dnl The halftone is several times slower without this, and GCC's -O2 does too little of it.
  PROJECT_CFLAGS="$PROJECT_CFLAGS -ftree-vectorize"
  AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
  AS_IF([test "$enable_werror" = yes], [PROJECT_CFLAGS="$PROJECT_CFLAGS -Werror"])
  AC_ARG_ENABLE([sanitizers],
    [AS_HELP_STRING([--enable-sanitizers], [build with AddressSanitizer and UBSan])])
  AS_IF([test "$enable_sanitizers" = yes],
    [PROJECT_CFLAGS="$PROJECT_CFLAGS -fsanitize=address,undefined -fno-sanitize-recover=all"])
  AC_SUBST([PROJECT_CFLAGS])
])

# ESCPOS_CUPS_FOLDER(NAME, WHAT, ELSEWHERE, DARWIN): the variable cupsNAMEdir and its --with flag.
AC_DEFUN([ESCPOS_CUPS_FOLDER], [
  AC_ARG_WITH([cups-$1-dir],
    [AS_HELP_STRING([--with-cups-$1-dir=DIR], [where to install $2 (default: ask CUPS)])],
    [cups$1dir=$withval],
    [AS_CASE([$host_os], [darwin*], [cups$1dir=$4], [cups$1dir=$3])])
  AC_SUBST([cups$1dir])
])

# ESCPOS_CUPS: libcups, ppdc and the scheduler's folders.
AC_DEFUN([ESCPOS_CUPS], [
  AC_ARG_VAR([CUPS_CONFIG], [path of cups-config])
  AC_ARG_VAR([PPDC], [path of CUPS's PPD compiler])
  AC_PATH_TOOL([CUPS_CONFIG], [cups-config])
  AS_IF([test -n "$CUPS_CONFIG"], [
    CUPS_CFLAGS=`$CUPS_CONFIG --cflags`
    cups_serverbin=`$CUPS_CONFIG --serverbin`
    cups_datadir=`$CUPS_CONFIG --datadir`
    CUPS_LIBS="`$CUPS_CONFIG --ldflags` -lcups"
  ], [
    PKG_CHECK_MODULES([CUPS], [cups], [],
      [AC_MSG_ERROR([libcups is missing (Debian: libcups2-dev)])])
    cups_serverbin=`$PKG_CONFIG --variable=cups_serverbin cups`
    cups_datadir=`$PKG_CONFIG --variable=cups_datadir cups`
  ])
  dnl The raster API lives in libcupsimage, and in some builds in libcups as well.
  AC_CHECK_LIB([cups], [cupsRasterOpenIO], [:],
    [AC_CHECK_LIB([cupsimage], [cupsRasterOpenIO], [CUPS_LIBS="-lcupsimage $CUPS_LIBS"],
      [AC_MSG_ERROR([CUPS's raster library is missing (Debian: libcupsimage2-dev)])],
      [$CUPS_LIBS])],
    [$CUPS_LIBS])
  dnl CUPS 2 deprecates the PPD API and offers nothing in its place.
  CUPS_CFLAGS="$CUPS_CFLAGS -D_PPD_DEPRECATED= -Wno-deprecated-declarations"
  AC_SUBST([CUPS_CFLAGS])
  AC_SUBST([CUPS_LIBS])

  AC_PATH_PROG([PPDC], [ppdc])
  AS_IF([test -z "$PPDC"], [AC_MSG_ERROR([ppdc is missing (Debian: cups-ppdc)])])

  ESCPOS_CUPS_FOLDER([filter], [the filters], [$cups_serverbin/filter],
    [/Library/Printers/escpos/Filters])
  ESCPOS_CUPS_FOLDER([backend], [the backend], [$cups_serverbin/backend],
    [/usr/libexec/cups/backend])
  ESCPOS_CUPS_FOLDER([model], [the PPDs], [$cups_datadir/model],
    [/Library/Printers/PPDs/Contents/Resources])
  dnl On macOS the filters are outside the scheduler's own folder, so PPDs name them in full; and
  dnl the scheduler does not look for PPDs in subfolders.
  AS_CASE([$host_os],
    [darwin*], [PPD_FILTER_PREFIX=$cupsfilterdir/ PPD_NAME_PREFIX=escpos-],
    [PPD_FILTER_PREFIX= PPD_NAME_PREFIX=escpos/])
  AC_SUBST([PPD_FILTER_PREFIX])
  AC_SUBST([PPD_NAME_PREFIX])
])

# ESCPOS_BUILD_COMPILER: a cross build needs a second compiler, for the program that writes the PPDs.
AC_DEFUN([ESCPOS_BUILD_COMPILER], [
  AC_ARG_VAR([CC_FOR_BUILD], [C compiler for programs that a cross build runs (default: cc)])
  : "${CC_FOR_BUILD:=cc}"
  AM_CONDITIONAL([CROSS_COMPILING], [test "$cross_compiling" = yes])
])

# ESCPOS_LIBUSB: macOS's sandbox keeps a backend from loading libraries in /usr/local and /opt,
# so there the archive is linked in.
AC_DEFUN([ESCPOS_LIBUSB], [
  PKG_CHECK_MODULES([LIBUSB], [libusb-1.0], [],
    [AC_MSG_ERROR([libusb-1.0 is missing (Debian: libusb-1.0-0-dev)])])
  AS_CASE([$host_os], [darwin*], [
    libusb_archive=`$PKG_CONFIG --variable=libdir libusb-1.0`/libusb-1.0.a
    AS_IF([test ! -f "$libusb_archive"], [AC_MSG_ERROR([$libusb_archive is missing])])
    LIBUSB_LIBS="$libusb_archive `$PKG_CONFIG --static --libs-only-other libusb-1.0` -lobjc"
  ])
])

# ESCPOS_SANDBOXED(FLAG...): optional filters. For the same reason, macOS gets them only if asked:
# there they would link, install, take every job of their type, and then fail to start.
AC_DEFUN([ESCPOS_SANDBOXED], [
  AS_CASE([$host_os], [darwin*], [m4_foreach_w([flag], [$1], [: "${enable_[]flag:=no}";]) :])
])

# ESCPOS_OPTIONAL(FLAG, PREFIX, WHAT, MODULES, [LIBRARY, FUNCTION]): a part that is built when its
# pkg-config MODULES, and a LIBRARY that has no module, are there. Sets PREFIX_CFLAGS, PREFIX_LIBS,
# and HAVE_PREFIX for automake and for C.
AC_DEFUN([ESCPOS_OPTIONAL], [
  AC_ARG_ENABLE([$1], [AS_HELP_STRING([--disable-$1], [leave out $3])],
    [escpos_wanted=$enableval], [escpos_wanted=auto])
  escpos_found=no
  AS_IF([test "$escpos_wanted" != no], [
    PKG_CHECK_MODULES([$2], [$4], [escpos_found=yes], [:])
    m4_ifval([$5], [AC_CHECK_LIB([$5], [$6], [$2_LIBS="$$2_LIBS -l$5"], [escpos_found=no])])
  ])
  AS_IF([test "$escpos_found" = yes], [
    dnl Warnings in other people's headers are not ours to mend.
    $2_CFLAGS=`echo " $$2_CFLAGS" | sed 's/ -I/ -isystem /g'`
    AC_DEFINE([HAVE_$2], [1], [Define to build $3.])
  ], [test "$escpos_wanted" = yes], [
    AC_MSG_ERROR([$3 needs: $4 $5])
  ], [
    escpos_left_out="$escpos_left_out $1"
  ])
  AM_CONDITIONAL([HAVE_$2], [test "$escpos_found" = yes])
])
