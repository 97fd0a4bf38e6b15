# By name, since building the package leaves more in this folder.
EXTRA_DIST += \
	debian/changelog debian/control debian/copyright debian/ppd-updater debian/rules \
	debian/printer-driver-escpos.docs debian/printer-driver-escpos.lintian-overrides \
	debian/source debian/tests
